"""emcdesk: can a mobile network at 700/800 MHz coexist with TV, by GKRCh methodology 20-56-02-1?

    study = emcdesk.load("study.emcproj")
    result = study.with_sectors("B1-1", power_w=10).run()
    print(result.verdict)

The names here and in ``emcdesk.propagation.p1812.__all__``, the command line, its JSON and the
project file are public and stay compatible. Every other module is private to the package.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Decision",
    "EmcdeskError",
    "InputError",
    "InputWarning",
    "Raster",
    "Result",
    "Study",
    "__version__",
    "load",
    "new",
]

__version__ = "0.2.0"

if TYPE_CHECKING:
    from emcdesk.api import (
        Decision,
        EmcdeskError,
        InputError,
        InputWarning,
        Raster,
        Result,
        Study,
        load,
        new,
    )
else:

    def __getattr__(name: str) -> object:
        """Load the interface on first use, so that the command line starts quickly."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("emcdesk.api"), name)

    def __dir__() -> list[str]:
        return __all__
