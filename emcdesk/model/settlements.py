"""Defines a settlement: a place where people live."""

from typing import Annotated

from pydantic import BeforeValidator

from emcdesk.model.settings import Polygons, polygons_of
from emcdesk.model.values import Latitude, Longitude, Name, Value, within


class Settlement(Value):
    """A named place where people live.

    Its people are spread evenly over its outline.
    Without an outline they fill a circle of ``radius_km``, and without a radius one cell.
    """

    name: Name
    lat: Latitude
    lon: Longitude
    population: Annotated[float, within(0, 1e8)] | None = None
    radius_km: Annotated[float, within(0, 100)] = 0.0
    outline: Annotated[Polygons, BeforeValidator(polygons_of)] | None = None
