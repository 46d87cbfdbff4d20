"""``python -m emcdesk``"""

from emcdesk.cli.main import launch

launch()
