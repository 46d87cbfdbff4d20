from emcdesk.cli.main import launch_window

launch_window()
