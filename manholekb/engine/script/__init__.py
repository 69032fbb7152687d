"""The resolved tree as JavaScript, with the evaluator that a page runs it by."""
