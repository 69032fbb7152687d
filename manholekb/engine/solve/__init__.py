"""What is asked of an evaluation afterwards: closed forms and intervals."""
