"""Makes a project: from the user's files, from downloads, or as the demo."""
