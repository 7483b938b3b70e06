"""What a bundle has in place of the parts of the package that need a compiler or a thread."""
