"""Gives scripts the result of a run: its numbers, its maps as arrays and frames, and its files."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from affine import Affine
from numpy.typing import NDArray
from pyproj import CRS

from emcdesk.api.arguments import File, warning_the_caller
from emcdesk.engine.work import Work
from emcdesk.files.project import result as stored
from emcdesk.files.project.organisation import read_organisation, remembered_organisation
from emcdesk.files.project.targets import require_export_folder, require_suffix
from emcdesk.model.errors import InputError, require_one_of, require_within
from emcdesk.model.language import LANGUAGES, current_language, tr
from emcdesk.model.memory import require_memory
from emcdesk.model.messages import placed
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
    "filter_zones",
    "filter_make_up",
    "settlements",
    "coverage",
    "failing_areas",
    "terminal_failures",
    "report_points",
    "control_points",
]


@dataclass(frozen=True, eq=False)
class Raster:
    """One layer of a map, as an array with its place on the Earth.

    Attributes:
        values: The cells. Rows run from north to south, and columns from west to east.
        transform: The affine map from (column, row) to metres of ``crs``.
        crs: The study's transverse Mercator plane.
        nodata: The value of a cell that holds nothing: NaN in layers of decibels, else 0.
    """

    values: NDArray[Any]
    transform: Affine
    crs: CRS
    nodata: float


def _choose(argument: str, given: str | None, choices: Iterable[str]) -> str:
    """Return the choice that an argument names. It may be None if there is only one choice."""
    known = list(dict.fromkeys(choices))
    if given is None and len(known) > 1:
        raise InputError(placed(argument, tr("choose one of {words}.", words=", ".join(known))))
    return require_one_of(argument, given or known[0], known)


class Result:
    """The findings and the maps of one run.

    Get one from ``Study.run``, ``Study.stored_result``, ``Study.mitigate`` or a ``Decision``.
    A result keeps the study that it was computed from, so it can never be stale.
    """

    def __init__(self, study: "Study", result: stored.Result) -> None:
        self._study = study
        self._result = result

    def __repr__(self) -> str:
        return f"<Result: {self.verdict}>"

    @property
    def study(self) -> "Study":
        """The study that this result was computed from."""
        return self._study

    @property
    def verdict(self) -> Verdict:
        """The verdict on the whole study: "compatible", "incompatible" or "incomplete".

        "incomplete" means that nothing fails, but that something could not be computed.
        """
        return self.summary.verdict

    @property
    def summary(self) -> Summary:
        """The findings, with the keys of ``emcdesk run --json`` as attributes.

        Read ``summary.warnings`` before you rely on the verdict.
        ``summary.model_dump()`` makes a dictionary.
        """
        return self._result.summary

    def raster(
        self, layer: TvLayer, service: str | None = None, reception: Reception | None = None
    ) -> Raster:
        """Return one layer of the map of a TV service (section 7).

        Args:
            layer: One of these.
                "status": flags that say whether a cell passes, and why it fails.
                "margin": the margin against interference, in dB.
                "wanted": the wanted field, in dB(µV/m).
                "overload": the lesser of the two overload margins, in dB.
                "dominant": the strongest source. n is the n-th sector of ``summary.source_ids``,
                    counted from 1, and -n is its terminal.
                "without": the status without the sectors applied for.
            service: The id of a TV station or an SFN. It is needed if there are several.
            reception: "fixed", "portable", "indoor" or "mobile". It is needed if the service has
                several.

        Raises:
            InputError: A name is unknown, a needed one is left out, or the map is too large for
                memory.
        """
        findings = self.summary.tv
        service_id = _choose("service", service, [finding.id for finding in findings])
        maps_by_reception: dict[str, stored.Layers] = {
            finding.reception: layers
            for finding, layers in zip(findings, self._result.tv_maps, strict=True)
            if finding.id == service_id
        }
        chosen = _choose("reception", reception, maps_by_reception)
        return self._raster(maps_by_reception[chosen], layer)

    def terminal_raster(self, layer: TerminalLayer) -> Raster:
        """Return one layer of the map of TV into the terminals of all sectors (section 8).

        Args:
            layer: "status" for the flags, or "margin" for the margin in dB. Where zones overlap, a
                cell has the least margin.

        Raises:
            InputError: The layer is unknown, or the map is too large for memory.
        """
        return self._raster(self._result.terminal_maps, layer)

    def _raster(self, layers: stored.Layers, name: str) -> Raster:
        cells = layers[require_one_of("layer", name, layers)]
        grid = self._result.grid
        size_bytes = cells.window.width * cells.window.height * cells.dtype.itemsize
        require_memory(size_bytes, name, tr("Export it as a GeoTIFF, and read that by window."))
        return Raster(cells.get(), grid.transform(cells.window), grid.crs, cells.blank)

    def frame(self, name: FrameName, *, most_points: int | None = None) -> "GeoDataFrame":
        """Return one layer of the GIS export as a GeoDataFrame, in the plane of the rasters.

        Args:
            name: "tv_stations", "sectors", "zones", "filter_zones", "filter_make_up",
                "settlements", "coverage", "failing_areas", "terminal_failures", "report_points"
                or "control_points". A layer of which the study has nothing is empty.
            most_points: How many of each service's worst control points to keep. By default all are
                kept.

        Raises:
            InputError: The name is unknown, or ``most_points`` is less than 1.
        """
        from geopandas import GeoDataFrame

        from emcdesk.report.gis.features import features_of

        require_one_of("name", name, get_args(FrameName))
        count = sys.maxsize if most_points is None else most_points
        require_within("most_points", count, 1, math.inf)
        layers = features_of(self.study._project, self._result, count, Work())
        layer = next((features for features in layers if features.name == name), None)
        if layer is None:
            return GeoDataFrame(geometry=[], crs=self._result.grid.crs)
        return GeoDataFrame(layer.columns, geometry=layer.shapes, crs=self._result.grid.crs)

    def report(
        self,
        path: File,
        *,
        language: Literal["en", "ru"] | None = None,
        sections: Iterable[str] | None = None,
        organisation: File | None = None,
        number: str = "",
        subject: str = "",
        document: Literal["annex", "conclusion"] | None = None,
        template: File | None = None,
    ) -> None:
        """Write the technical annex of the expertise, or the conclusion to be signed.

        Args:
            path: The file to write. Its ending chooses the format: .pdf, .docx or .xlsx.
            language: "en" or "ru". The default is the current language.
            sections: Any of "inputs", "tv", "mobile", "application", "conditions", "statistics",
                "method", "stations", "selection" and "budgets". The default is all.
                The first page and the summary are always there.
            organisation: A file that describes who issues and signs the report. The default is the
                organisation that the program remembers.
            number: The number of the report.
            subject: The subject of the report.
            document: "annex", which is the default, or "conclusion". A conclusion is a .pdf or a
                .docx and has no sections to choose. Its number and subject default to those of the
                application. A study that holds no decision is decided first, and stays as it is.
            template: Your own form, a .docx file, to fill with the conclusion.

        Raises:
            InputError: The ending, the language or a section is unknown, or a file cannot be read
                or written. The study has changed since its decision, or the template is wrong.

        Warns:
            InputWarning: The font lacks some letters of a name, so they are drawn as boxes.
                The study had to be decided first.
        """
        from emcdesk.report import reports
        from emcdesk.report.content.report_data import SECTIONS, ReportOptions

        kind = reports.chosen_document(
            document, has_template=template is not None, has_sections=sections is not None
        )
        asked = SECTIONS if sections is None else sections
        options = ReportOptions(
            language=require_one_of("language", language or current_language(), LANGUAGES),
            sections=frozenset(require_one_of("sections", name, SECTIONS) for name in asked),
            organisation=(
                read_organisation(Path(organisation)) if organisation else remembered_organisation()
            ),
            number=number,
            subject=subject,
        )
        project = self.study._project
        out = Path(path)
        with warning_the_caller() as warn:
            work = Work(warn=warn)
            if kind == "conclusion":
                template_path = None if template is None else Path(template)
                form = reports.checked_conclusion_target(out, project, template_path)
                decided = reports.with_decision(project, work, warn)
                reports.write_conclusion(decided, options, out, form, work)
            else:
                reports.require_report_path(out, project)
                data = reports.gather_report_data(project, self._result, options, None, work)
                reports.write_report(data, out, work)

    def export(self, path: File) -> Sequence[Path]:
        """Write the result for a GIS.

        Args:
            path: A file that ends in .gpkg, .kmz, .mif or .csv. A folder, or a name without an
                ending, gets the maps as GeoTIFFs.

        Returns:
            The files that were written.

        Raises:
            InputError: The ending is unknown, or the files cannot be written there.
        """
        from emcdesk.report.exports import FILE_FORMATS, export_result

        target = Path(path)
        export_format: ExportFormat = "cog"
        if target.suffix and not target.is_dir():
            require_suffix(target, list(FILE_FORMATS))
            export_format = FILE_FORMATS[target.suffix.lower()]
        else:
            target /= "rasters"  # only the folder counts: the files are named after the services
        require_export_folder(target.parent, self.study._path)
        return export_result(self.study._project, self._result, [export_format], target, Work())

    def save(self, path: File) -> None:
        """Write the study as a project file, with this result beside it, for the window to open.

        Both are written, or neither. Another program's changes are kept, as by ``Study.save``.

        Args:
            path: The project file. A project that had this name is kept as NAME.bak.

        Raises:
            InputError: ``path`` is a file of another kind, or the files cannot be written.
        """
        with warning_the_caller() as warn:
            self.study._save(Path(path), warn, self._result)
