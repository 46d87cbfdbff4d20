"""Every term at one point: the inspector, a path's profile and a report's evidence."""
