"""Reads a VRT file that joins local rasters.

GDAL never sees the file itself, only the part of it that is understood here.
"""

import copy
import math
import os
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.io.local import leads_elsewhere, referenced_path

MAX_VRT_DEPTH = 3  # how many VRT files may be nested in one another
_RECTANGLE = ("xOff", "yOff", "xSize", "ySize")
_ALLOWED_ATTRIBUTES = {
    "VRTDataset": ("rasterXSize", "rasterYSize"),
    "SRS": ("dataAxisToSRSAxisMapping", "coordinateEpoch"),
    "VRTRasterBand": ("dataType", "band", "blockXSize", "blockYSize"),
    "SimpleSource": ("resampling",),
    "ComplexSource": ("resampling",),
    "SourceFilename": ("relativeToVRT", "shared"),
    "SourceProperties": ("RasterXSize", "RasterYSize", "DataType", "BlockXSize", "BlockYSize"),
    "SrcRect": _RECTANGLE,
    "DstRect": _RECTANGLE,
    "Entry": ("c1", "c2", "c3", "c4"),
} | dict.fromkeys(
    (
        *("GeoTransform", "NoDataValue", "Offset", "Scale", "UnitType", "ColorInterp"),
        *("ColorTable", "SourceBand", "NODATA", "UseMaskBand", "ScaleOffset", "ScaleRatio", "LUT"),
    ),
    (),
)
_IGNORED_TAGS = (
    *("Metadata", "Histograms", "Description", "CategoryNames", "GDALRasterAttributeTable"),
    *("OverviewList", "Overview", "HideNoDataValue"),
)
_NUMBERS_IN_TAG = {"GeoTransform": 6, "Offset": 1, "Scale": 1, "ScaleOffset": 1, "ScaleRatio": 1}


def is_vrt(path: Path) -> bool:
    """Return whether a file's name is that of a VRT."""
    return path.suffix.lower() == ".vrt"


def too_deep(path: Path) -> InputError:
    """Return the error for VRT files that are nested more than ``MAX_VRT_DEPTH`` deep."""
    return InputError(tr("{path}: VRT files are nested too deep.", path=path))


def _is_number(text: str) -> bool:
    try:
        return math.isfinite(float(text))
    except ValueError:
        return False


class Vrt:
    """The checked content of a VRT file.

    ``named_files`` lists the rasters that it is made of, each time that it names one.
    ``files`` counts how often it names each of them.
    """

    def __init__(self, path: Path) -> None:
        self._path = Path(os.path.abspath(path))
        limits.require_size(path, path.stat().st_size, limits.VRT_BYTES)
        try:
            self._root = ElementTree.fromstring(path.read_bytes())
        except (ElementTree.ParseError, LookupError, ValueError) as error:
            message = tr("{path}: cannot be read as a raster ({cause}).", path=path, cause=error)
            raise InputError(message) from None
        if self._root.tag != "VRTDataset":
            raise leads_elsewhere(path, self._root.tag)
        if self._root.get("subClass") == "VRTWarpedDataset":
            message = tr("{path}: this VRT reprojects its files. Give those instead.", path=path)
            raise InputError(message)
        self._prune(self._root, 0)
        for band in self._root.iter("VRTRasterBand"):
            if band.find("NoDataValue") is None and band.get("dataType", "Byte") != "Byte":
                band.set("dataType", "Float32")  # else the gaps between its files read as 0 m
                ElementTree.SubElement(band, "NoDataValue").text = "nan"
        self.named_files = list(map(self._file_of, self._root.iter("SourceFilename")))
        self.files = Counter(self.named_files)

    def require_numbers(self) -> None:
        """Refuse a VRT with a malformed number, which GDAL would read as some other number."""
        for element in self._root.iter():
            texts = [value for name, value in element.items() if name in _RECTANGLE]
            count = len(texts)
            if element.tag in _NUMBERS_IN_TAG:
                texts = (element.text or "").replace(",", " ").split()
                count = _NUMBERS_IN_TAG[element.tag]
            if len(texts) != count or not all(map(_is_number, texts)):
                raise InputError(
                    tr(
                        '{path}: the numbers in <{tag}> are malformed: "{text}".',
                        path=self._path,
                        tag=element.tag,
                        text=", ".join(texts)[:200],
                    )
                )

    def text(self, name_of: Callable[[Path], str], *, relative: bool = False) -> str:
        """Return the VRT as XML, with each of its files named as ``name_of`` says."""
        root = copy.deepcopy(self._root)
        for source in root.iter("SourceFilename"):
            source.text = name_of(self._file_of(source))
            source.attrib = {"relativeToVRT": str(int(relative))}
        return ElementTree.tostring(root, encoding="unicode")

    def _file_of(self, source: ElementTree.Element) -> Path:
        return referenced_path(self._path, (source.text or "").strip())

    def _prune(self, element: ElementTree.Element, depth: int) -> None:
        """Drop the ignored tags under an element, and refuse any other unknown tag or attribute."""
        if element.get("subClass") == "VRTSourcedRasterBand":
            del element.attrib["subClass"]
        if element.tag not in _ALLOWED_ATTRIBUTES or depth > 3:
            raise leads_elsewhere(self._path, element.tag)
        for name, value in element.items():
            if name not in _ALLOWED_ATTRIBUTES[element.tag]:
                raise leads_elsewhere(self._path, f"{name}={value}")
        if element.tag == "SRS" and (element.text or "").strip().lower().startswith(("http", "/")):
            raise leads_elsewhere(self._path, element.text)
        element[:] = [child for child in element if child.tag not in _IGNORED_TAGS]
        for child in element:
            self._prune(child, depth + 1)
