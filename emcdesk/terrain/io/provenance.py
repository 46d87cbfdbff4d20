"""Finds what a raster says of its own origin, by which a published product is recognised."""

import re
from functools import lru_cache
from pathlib import PurePath

from emcdesk.terrain.io.formats import RasterSource, opened

_MOST_PARTS = 8  # of a VRT, whose parts are named alike

_BARE_EARTH = r"fabdem|fathom|merit|diluvium|dtm|bare.?(earth|ground)|terrain model"
_SURFACE_MODEL = (
    r"copernicus|(?<![a-z])(cop|glo).?(30|90)(?!\d)|cop.?dem"
    r"|aw3d|alpsmlc|(?<![a-z])alos(?!.?palsar)(?![a-z])"
    r"|astgtm|(?<![a-z])(aster|gdem)(?![a-z])"
    r"|tdm1_|tandem|worlddem|arcticdem"
    r"|(?<![a-z])dsm(?![a-z])|surface model"
)


@lru_cache(maxsize=4096)
def names_and_metadata(source: RasterSource) -> tuple[str, str, str]:
    """Return a raster's own name, the names of the files that it is part or made of, and its tags.

    All three are in small letters. The first says most, and the last least.
    """
    with opened(source) as raster:
        relatives = [PurePath(name).name for name in raster.files[:_MOST_PARTS] if "<" not in name]
        tags = [*raster.tags().values(), *raster.tags(1).values(), raster.descriptions[0] or ""]
    archives = [part for part in source.path.parent.parts if part.lower().endswith(".zip")]
    return source.path.name.lower(), " ".join(archives + relatives).lower(), " ".join(tags).lower()


def is_surface_model(source: RasterSource) -> bool:
    """Return whether a DEM's name or metadata are those of a model that shows canopy and roofs.

    SRTM is not such a model: its longer radar waves reach well into a canopy.
    """
    for text in names_and_metadata(source):
        if re.search(_BARE_EARTH, text):
            return False
        if re.search(_SURFACE_MODEL, text):
            return True
    return False
