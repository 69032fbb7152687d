"""From specs as written to one immutable tree, with names, kinds and dependencies settled."""
