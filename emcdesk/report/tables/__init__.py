"""Words a result as rows and sentences, for the console, the window and paper alike."""
