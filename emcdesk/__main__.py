"""Starts the command line for ``python -m emcdesk``."""

from emcdesk.cli.main import launch

launch()
