"""What is asked of an evaluation afterwards: closed forms, derivatives and intervals."""
