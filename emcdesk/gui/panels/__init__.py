"""The panels that show a result, and their dialogs."""
