"""How the layers of a result are coloured and outlined."""
