"""emcdesk: can a mobile network at 700/800 MHz coexist with TV, by GKRCh methodology 20-56-02-1?

The command line, its JSON, the project file and the names in ``emcdesk.propagation.p1812.__all__``
are public and stay compatible. Every other module is private to the package.
"""

__all__ = ["__version__"]

__version__ = "0.1.0"
