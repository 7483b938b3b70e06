"""Is this answer right: the certificate, the checker and the drawing."""
