"""The commands and their options. Each imports its handler only when it runs."""
