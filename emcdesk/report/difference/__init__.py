"""Shows what was edited between two studies, and what that did to the result."""
