"""A result for scripts: its numbers, its maps as arrays and frames, and its files."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from affine import Affine
from numpy.typing import NDArray
from pyproj import CRS

from emcdesk.api.arguments import File
from emcdesk.engine.work import Work
from emcdesk.files.project import result as stored
from emcdesk.files.project.organisation import read_organisation, remembered_organisation
from emcdesk.files.project.targets import require_export_folder, require_suffix
from emcdesk.model.errors import InputError, require_one_of, require_within
from emcdesk.model.language import LANGUAGES, current_language, tr
from emcdesk.model.memory import require_memory
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.model.stations import Reception

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

    from emcdesk.api.study import Study
    from emcdesk.report.exports import ExportFormat


TvLayer = Literal["status", "margin", "wanted", "overload", "dominant", "without"]
TerminalLayer = Literal["status", "margin"]
FrameName = Literal[
    "tv_stations",
    "sectors",
    "zones",
    "coverage",
    "failing_areas",
    "terminal_failures",
    "report_points",
    "control_points",
]


@dataclass(frozen=True, eq=False)
class Raster:
    """Rows run from north to south. ``transform`` takes (column, row) to metres of ``crs``."""

    values: NDArray[Any]
    transform: Affine
    crs: CRS
    nodata: float


class Result:
    """What a study's run found. It keeps that study, and so can never be stale."""

    def __init__(self, study: "Study", result: stored.Result) -> None:
        self._study, self._result = study, result

    def __repr__(self) -> str:
        return f"<Result: {self.verdict}>"

    @property
    def study(self) -> "Study":
        return self._study

    @property
    def verdict(self) -> Verdict:
        return self.summary.verdict

    @property
    def summary(self) -> Summary:
        """Its attributes are the keys of ``emcdesk run --json``, among them ``warnings``."""
        return self._result.summary

    def raster(
        self, layer: TvLayer, service: str | None = None, reception: Reception | None = None
    ) -> Raster:
        """A map of one TV service. Its name and reception are needed where there are several."""
        maps = dict(enumerate(self.summary.tv))
        for name, key, wanted in (
            ("service", "id", service),
            ("reception", "reception", reception),
        ):
            known = list(dict.fromkeys(getattr(finding, key) for finding in maps.values()))
            if wanted is None and len(known) > 1:
                raise InputError(f"{name}: " + tr("choose one of {words}.", words=", ".join(known)))
            chosen = require_one_of(name, wanted or known[0], known)
            maps = {n: finding for n, finding in maps.items() if getattr(finding, key) == chosen}
        return self._raster(self._result.tv_maps[min(maps)], layer)

    def terminal_raster(self, layer: TerminalLayer) -> Raster:
        """TV into the terminals of all sectors (section 8)."""
        return self._raster(self._result.terminal_maps, layer)

    def _raster(self, layers: stored.Layers, name: str) -> Raster:
        cells, grid = layers[require_one_of("layer", name, layers)], self._result.grid
        size_bytes = cells.window.width * cells.window.height * cells.dtype.itemsize
        require_memory(size_bytes, name, tr("Export it as a GeoTIFF, and read that by window."))
        return Raster(cells.get(), grid.transform(cells.window), grid.crs, cells.blank)

    def frame(self, name: FrameName, *, most_points: int | None = None) -> "GeoDataFrame":
        """A layer of the GIS export. ``most_points`` keeps each service's worst control points."""
        from geopandas import GeoDataFrame

        from emcdesk.report.gis.features import features_of

        require_one_of("name", name, get_args(FrameName))
        count = sys.maxsize if most_points is None else most_points
        require_within("most_points", count, 1, math.inf)
        layers = features_of(self.study._project, self._result, count, Work())
        found = next(features for features in layers if features.name == name)
        return GeoDataFrame(found.columns, geometry=found.shapes, crs=self._result.grid.crs)

    def report(
        self,
        path: File,
        *,
        language: Literal["en", "ru"] | None = None,
        sections: Iterable[str] | None = None,
        organisation: File | None = None,
        number: str = "",
        subject: str = "",
    ) -> None:
        """The expertise as PDF, DOCX or XLSX, by the ending of ``path``."""
        from emcdesk.report.content.report_data import SECTIONS, ReportOptions
        from emcdesk.report.reports import gather_dossier, require_report_name, write_report

        asked = SECTIONS if sections is None else sections
        order = ReportOptions(
            require_one_of("language", language or current_language(), LANGUAGES),
            frozenset(require_one_of("sections", name, SECTIONS) for name in asked),
            read_organisation(Path(organisation)) if organisation else remembered_organisation(),
            number,
            subject,
        )
        project, work = self.study._project, Work()
        require_report_name(Path(path), project)
        write_report(gather_dossier(project, self._result, order, None, work), Path(path), work)

    def export(self, path: File) -> Sequence[Path]:
        """For a GIS: a .gpkg, .kmz, .mif or .csv, or a folder of GeoTIFFs. Returns the files."""
        from emcdesk.report.exports import FILE_FORMATS, export_result

        name = Path(path)
        kind: ExportFormat = "cog"
        if name.suffix and not name.is_dir():
            require_suffix(name, list(FILE_FORMATS))
            kind = FILE_FORMATS[name.suffix.lower()]
        else:
            name /= "rasters"  # they take their names from the services
        require_export_folder(name.parent, self.study._path)
        return export_result(self.study._project, self._result, [kind], name, Work())

    def save(self, path: File) -> None:
        """The study as a project file with this result beside it, for the window to open."""
        self.study.save(path)
        stored.save_result(self._result, Path(path))
