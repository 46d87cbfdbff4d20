"""Heights, clutter, buildings and water, held in memory for a study."""
