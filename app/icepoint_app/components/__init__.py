"""Panel widgets, layouts and panes for the views. Each has its script and styles beside it."""
