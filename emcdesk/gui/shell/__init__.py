"""The application, its main window, its menus and what their commands do."""
