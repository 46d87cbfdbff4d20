"""The work behind the commands, mostly in a module named like theirs in ``commands``."""
