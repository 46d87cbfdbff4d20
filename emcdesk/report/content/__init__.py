"""What the expertise report says, chapter by chapter."""
