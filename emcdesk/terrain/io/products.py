"""What the name of a file tells about the published elevation product that it belongs to."""

import re
from collections.abc import Iterable
from pathlib import PurePath

# ALOS, ASTER, Copernicus, NASADEM, TanDEM-X, and the strips and mosaics of ArcticDEM.
_PRODUCT = r"alpsml|[ns]\d{3}[ew]\d{3}_(ave|med)|astgtm|copernicus_dsm|nasadem|tdm1_|setsm_"
_ARCTIC_MOSAIC = r"\d\d_\d\d(_\d_\d)?_\d+m_v\d"
_HEIGHTS = r"dem|dsm|dtm|edem_egm|edem_w84|reg_dem"
_BY_PRODUCT = (
    r"num|msk|stk|edm|flm|hem|wbm|inputquality|am2|amp|com|cov|lsm|wam|lcm|hsd|ql"
    r"|count|countmt|mad|maxdate|mindate|browse|datamask|matchtag|bitmask|ortho|shade"
)
_ABOVE_ELLIPSOID = (
    rf"^(tdm1_|setsm_|{_ARCTIC_MOSAIC})|arctic_?dem|tandem[-_]?x|(srtmgl1|aw3d30)_e\b"
    r"|ellips|эллипс"
)
_ABOVE_GEOID = r"egm|geoid|геоид|orthom|_msl"


def is_named_as_heights(name: str) -> bool:
    """Return whether a file's name says that it holds heights."""
    is_tile = re.search(r"\.(hgt|dt[0-2]|dem)$", name.lower())
    return bool(is_tile or re.search(rf"(^|[\W_])({_HEIGHTS})$", _stem(name)))


def is_published_dem(name: str) -> bool:
    """Return whether a file's name is that of the heights of a known product."""
    return _is_of_a_product(name) and is_named_as_heights(name)


def is_by_product(name: str, neighbours: Iterable[str] = ()) -> bool:
    """Return whether a file is a mask, a count or a preview that comes with a product.

    The ending alone is not enough, since ``dem_msk.tif`` may be a DEM in a local system (MSK).
    The name must also be that of a known product, or the main file must be among ``neighbours``.
    """
    match = re.fullmatch(rf"(.*)_({_BY_PRODUCT})", _stem(name))
    if not match:
        return False
    main_file = re.compile(rf"{re.escape(match[1])}(_({_HEIGHTS}|map))?")
    return _is_of_a_product(name) or any(main_file.fullmatch(_stem(n)) for n in neighbours)


def has_twin_above_geoid(name: str, neighbours: Iterable[str]) -> bool:
    """Return whether a TanDEM-X tile above the ellipsoid comes with the same above the geoid."""
    stem = _stem(name)
    return stem.endswith("_w84") and stem.removesuffix("w84") + "egm" in map(_stem, neighbours)


def is_named_as_ellipsoidal(name: str) -> bool:
    """Return whether a file's name says that its heights are above the ellipsoid."""
    stem = _stem(name)
    return bool(re.search(_ABOVE_ELLIPSOID, stem)) and not re.search(_ABOVE_GEOID, stem)


def _is_of_a_product(name: str) -> bool:
    return bool(re.match(rf"{_PRODUCT}|{_ARCTIC_MOSAIC}|esa_worldcover", _stem(name)))


def _stem(name: str) -> str:
    return PurePath(name).stem.lower()
