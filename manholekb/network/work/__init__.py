"""Working one load through a network: flows, then levels, then checks. No input is changed."""
