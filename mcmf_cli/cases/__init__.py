"""Makes inputs: generates, converts and shrinks them, within the rules of a judge."""
