"""Flow code with no `main` of ours: finding its calls, writing a driver, and proving the guess."""
