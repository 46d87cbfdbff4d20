"""Opens raster files so that GDAL reads them and nothing else.

Left to itself GDAL guesses a file's format, and some formats fetch from the network or run code.
So the driver is chosen here, and whatever else a file can make GDAL open is examined first.
"""

import html
import os
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import pyproj
import rasterio
from rasterio._err import CPLE_BaseError
from rasterio.errors import CRSError, NotGeoreferencedWarning, RasterioError

from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.io.local import (
    OFFLINE,
    first_word,
    leads_elsewhere,
    namesakes,
    require_file,
    sidecar_files,
    start_of,
)
from emcdesk.terrain.io.products import has_twin_above_geoid, is_by_product, is_named_as_heights
from emcdesk.terrain.io.vrt import MAX_VRT_DEPTH, Vrt, is_vrt, too_deep
from emcdesk.terrain.io.zip_names import legible_name, name_for_gdal

DEM_DRIVERS = ("SRTMHGT", "DTED", "USGSDEM")
GDAL_CACHE_BYTES = 32 << 20  # rasterio takes bytes, where GDAL's own option takes megabytes

_OPTIONS = {
    **OFFLINE,
    "GDAL_CACHEMAX": GDAL_CACHE_BYTES,
    "GTIFF_POINT_GEO_IGNORE": "NO",  # from the environment it would move a DEM by half a pixel
    "GTIFF_REPORT_COMPD_CS": "YES",  # else the vertical system of a GeoTIFF 1.0 is dropped
    "CPL_ZIP_ENCODING": "CP437",  # as ``zipfile`` reads names
}
_DRIVER_BY_FIRST_BYTES = {
    rb"II[*+]\0|MM\0[*+]": "GTiff",
    rb"EHFA_HEADER_TAG\0": "HFA",
    rb"(?i)\s*n(cols|rows)\s": "AAIGrid",
    rb"DSAA": "GSAG",
    rb"DSBB": "GSBG",
    rb"DSRB": "GS7BG",
}
_DRIVER_BY_SUFFIX = {
    r"\.tiff?": "GTiff",
    r"\.hgt(\.gz)?": "SRTMHGT",
    r"\.dt[0-2]": "DTED",
    r"\.asc": "AAIGrid",
    r"\.(bil|flt)": "EHdr",
    r"\.dem": "USGSDEM",
}
_OPENED_ALONGSIDE = (".ovr", ".msk", ".aux")
_GDAL_ERRORS = (RasterioError, CRSError, CPLE_BaseError, pyproj.exceptions.CRSError, UnicodeError)
_FILE_ERRORS = (OSError, EOFError, RuntimeError, UnicodeError, zipfile.BadZipFile, zlib.error)

_File = Path | zipfile.Path


class RasterSource(NamedTuple):
    """One raster, which is a file or a member of an archive."""

    path: Path  # for messages
    address: str = ""  # what GDAL is given
    driver: str = ""
    stamp: tuple[int, ...] = ()  # changes with the file, so a source may key a cache
    prj: str = ""  # the text of its .prj file
    aux_crs: str = ""  # the coordinate system in its .aux.xml file
    parts: tuple["RasterSource", ...] = ()  # of a VRT, in the order in which it names them
    is_converted: bool = False  # a VRT that was rewritten to give metres

    def files(self) -> list["RasterSource"]:
        """Return this raster and, for a VRT, all that it is made of at any depth."""
        return [self, *(file for part in dict.fromkeys(self.parts) for file in part.files())]


def looks_like_raster(path: Path) -> bool:
    """Return whether a file's name is that of a raster. The file is not opened."""
    return _named_driver(path.name) is not None or path.suffix.lower() in (".img", ".grd", ".zip")


def sources_in(path: Path, depth: int = 0) -> list[RasterSource]:
    """Return the rasters in a file, checked to be safe to open.

    A zip archive may hold several rasters, or none. The masks that come with them are left out.
    ``depth`` counts the VRT files through which this one was reached.
    """
    require_file(path)
    path = Path(os.path.abspath(path))
    try:
        stamp = _stamp(path, *sidecar_files(path))
        if path.suffix.lower() == ".zip":
            return _without_pictures(list(_archive_sources(path, stamp)))
        if is_vrt(path):
            return [_vrt_source(path, stamp, depth)]
        if (driver := _driver(path)) is None:
            raise InputError(
                tr(
                    "{path}: cannot be read as a raster. Give a GeoTIFF, HGT, DTED, ASCII grid "
                    "or VRT.",
                    path=path,
                )
            )
        address = f"/vsigzip/{path}" if path.suffix.lower() == ".gz" else str(path)
        source = RasterSource(path=path, address=address, driver=driver, stamp=stamp)
        return [_checked(_with_sidecars(source, sidecar_files(path)), path)]
    except _FILE_ERRORS as error:
        raise InputError(tr("{path}: cannot be read ({cause}).", path=path, cause=error)) from None


@contextmanager
def opened(source: RasterSource, **options: Any) -> Iterator[Any]:
    """Open a raster with rasterio, and turn GDAL's failures into an ``InputError``."""
    try:
        with warnings.catch_warnings(), rasterio.Env(**_OPTIONS):
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            with rasterio.open(source.address, driver=source.driver, **options) as raster:
                yield raster
    except _GDAL_ERRORS as error:
        cause = str(error.__cause__ or error).replace(source.address, source.path.name)
        message = tr("{path}: cannot be read as a raster ({cause}).", path=source.path, cause=cause)
        if source.driver == "SRTMHGT":
            message += " " + tr("An HGT tile must be whole, and keep a name like N56E060.hgt.")
        raise InputError(message) from None


def _stamp(*paths: Path) -> tuple[int, ...]:
    """Return the sizes and the times of change of some files."""
    stamp: list[int] = []
    for status in map(os.stat, paths):
        stamp += [status.st_size, status.st_mtime_ns, status.st_ctime_ns]
    return tuple(stamp)


def _named_driver(name: str) -> str | None:
    """Return the GDAL driver that the end of a file's name stands for, or None."""
    for suffix, driver in _DRIVER_BY_SUFFIX.items():
        if re.search(f"{suffix}$", name.lower()):
            return driver
    return None


def _driver(file: _File) -> str | None:
    """Return the GDAL driver for a file, by its first bytes or else by its name."""
    with file.open("rb") as stream:
        start = stream.read(64)
    for pattern, driver in _DRIVER_BY_FIRST_BYTES.items():
        if re.match(pattern, start):
            return driver
    return _named_driver(file.name)


def _archive_sources(path: Path, stamp: tuple[int, ...]) -> Iterator[RasterSource]:
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        limits.require_count(path, len(members), limits.FILES_IN_AN_ARCHIVE)
        limits.require_size(path, sum(each.file_size for each in members), limits.UNPACKED_BYTES)
        for name in (*archive.namelist(), *map(name_for_gdal, members)):
            if ".." in name or "\\" in name or name.startswith("/"):
                raise leads_elsewhere(path, name)
        for member in _raster_members(archive):
            file = zipfile.Path(archive, member.filename)
            source = RasterSource(
                path=path / legible_name(member),
                address=f"/vsizip/{path.as_posix()}/{name_for_gdal(member)}",
                driver=_driver(file) or "",
                stamp=stamp,
            )
            starts = (member.filename.lower(), member.filename.lower().rpartition(".")[0])
            wanted = {start + ending for start in starts for ending in (".prj", ".aux.xml")}
            sidecars = [zipfile.Path(archive, n) for n in archive.namelist() if n.lower() in wanted]
            yield _checked(_with_sidecars(source, sidecars), file)


def _raster_members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Return the rasters of an archive, without the by-products unless it holds nothing else."""
    files = {name: zipfile.Path(archive, name) for name in sorted(archive.namelist())}
    visible = [name for name, file in files.items() if not file.name.startswith(".")]
    names = [name for name in visible if _named_driver(name)] or [
        name for name in visible if name.lower().endswith((".grd", ".img")) and _driver(files[name])
    ]
    main = [n for n in names if not is_by_product(n, names) and not has_twin_above_geoid(n, names)]
    return [archive.getinfo(name) for name in main or names]


def _without_pictures(sources: list[RasterSource]) -> list[RasterSource]:
    """Leave out the rasters of bytes beside those that are named as heights."""
    if not any(is_named_as_heights(source.path.name) for source in sources):
        return sources

    def has_bytes(source: RasterSource) -> bool:
        with opened(source) as raster:
            return raster.dtypes[:1] in (("uint8",), ("int8",))

    return [s for s in sources if is_named_as_heights(s.path.name) or not has_bytes(s)]


def _with_sidecars(source: RasterSource, sidecars: Iterable[_File]) -> RasterSource:
    """Return a source with the coordinate systems of its sidecars, which GDAL reads in part."""
    for file in sidecars:
        if file.name.lower().endswith(".prj"):
            source = source._replace(prj=start_of(file).decode("utf-8-sig", "replace"))
        elif file.name.lower().endswith(".aux.xml"):
            match = re.search(r"<SRS[^>]*>([^<]*)", start_of(file).decode("utf-8", "replace"))
            source = source._replace(aux_crs=html.unescape(match[1]) if match else "")
    return source


def _vrt_source(path: Path, stamp: tuple[int, ...], depth: int) -> RasterSource:
    """Return a VRT as XML text in which each of its files is checked and has a fixed driver."""
    if depth == MAX_VRT_DEPTH:
        raise too_deep(path)
    vrt = Vrt(path)
    vrt.require_numbers()
    addresses = {}
    parts = {}
    size_bytes = 0
    for file in vrt.files:
        inner = sources_in(file, depth + 1)
        if len(inner) != 1 or (inner[0].driver != "VRT" and "?" in inner[0].address):
            raise leads_elsewhere(path, file)
        parts[file] = inner[0]
        _, address, driver, inner_stamp, *_ = inner[0]
        addresses[file] = address if driver == "VRT" else f"vrt://{address}?if={driver}"
        stamp = stamp + inner_stamp
        size_bytes = size_bytes + len(address) * vrt.files[file]
        limits.require_size(path, size_bytes, limits.VRT_BYTES)
    return RasterSource(
        path=path,
        address=vrt.text(addresses.__getitem__),
        driver="VRT",
        stamp=stamp,
        parts=tuple(parts[file] for file in vrt.named_files),
    )


def _checked(source: RasterSource, file: _File) -> RasterSource:
    """Return a source, unless it or a file beside it could make GDAL open something else.

    GDAL opens overviews and masks by guessing their format.
    A raster may also say that its overviews are at another address.
    """
    if "<" in source.address:  # GDAL takes a name that holds XML for that XML
        raise leads_elsewhere(source.path, source.path.name)
    _refuse_external_overviews(source)
    folder: Any = file.parent
    names = namesakes(file) if isinstance(file, Path) else [f.name for f in folder.iterdir()]
    for name in names:
        if first_word(name) == first_word(file.name) and name.lower().endswith(_OPENED_ALONGSIDE):
            driver = _driver(folder / name) or ""
            if driver not in ("GTiff", "HFA"):
                raise leads_elsewhere(source.path, name)
            if driver == "GTiff":
                address = source.address.removesuffix(file.name) + name
                # This source has no stamp, so the check must bypass the cache.
                _refuse_external_overviews.__wrapped__(RasterSource(source.path, address, driver))
    return source


@lru_cache(maxsize=4096)
def _refuse_external_overviews(source: RasterSource) -> None:
    with opened(source) as raster:
        if elsewhere := raster.tags(ns="OVERVIEWS"):
            raise leads_elsewhere(source.path, next(iter(elsewhere.values())))
