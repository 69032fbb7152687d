"""What Python programs hold: the library, its functions and their results."""
