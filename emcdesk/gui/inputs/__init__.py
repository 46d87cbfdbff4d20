"""The dialogs that take a study's tables, terrain and settings."""
