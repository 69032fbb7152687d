"""From the resolved tree to one fast function, which answers only when it is sure."""
