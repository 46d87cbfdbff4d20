from emcdesk.cli.main import launch

launch()
