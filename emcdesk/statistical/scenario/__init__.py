"""A scenario: its victim, its interferers and their paths, and how its file is read."""
