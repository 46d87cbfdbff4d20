"""The open study, its background jobs and the user's preferences."""
