"""Small widgets that the other parts of the window share."""
