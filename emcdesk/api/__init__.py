"""The Python interface. Its public names are those of the package ``emcdesk`` itself."""

from emcdesk.model.environment import use_own_gis_data

use_own_gis_data()

from emcdesk.api.arguments import InputWarning  # noqa: E402
from emcdesk.api.decision import Decision  # noqa: E402
from emcdesk.api.result import Raster, Result  # noqa: E402
from emcdesk.api.study import Study, load, new  # noqa: E402
from emcdesk.model.errors import EmcdeskError, InputError  # noqa: E402

__all__ = [
    "Decision",
    "EmcdeskError",
    "InputError",
    "InputWarning",
    "Raster",
    "Result",
    "Study",
    "load",
    "new",
]
