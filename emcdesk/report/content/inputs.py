"""Prints where the data came from, what is missing in them, and the selection of section 6."""

from collections.abc import Iterable
from pathlib import Path

from emcdesk.files.tables.kinds import target_labels
from emcdesk.model.errors import InputError
from emcdesk.model.language import format_number, tr
from emcdesk.model.outcome import Pair, Summary
from emcdesk.model.project import Project, role_title
from emcdesk.report.content.report_data import Chapter, Parts, ReportData, section_titles, yes_or_no
from emcdesk.report.paper.blocks import Exact, Heading, Text
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import Cell, Table, end_word, reception_word, service_name
from emcdesk.terrain.io.legends import takes_water_from_cover
from emcdesk.terrain.io.mosaic import mosaics

_MOST_NAMES = 3


def _raster_facts(path: Path, near_lon_deg: float) -> list[Cell]:
    """Return a raster's coordinate system and pixel size, or blanks for a file of polygons."""
    try:
        mosaic = mosaics([path], near_lon_deg)[0]
    except InputError:
        return [None, None]
    return [mosaic.crs.name, Exact(f"{mosaic.pixel_m:.2g}")]


def terrain_table(project: Project) -> Table:
    """Return each of the project's map files with its role, coordinate system and hash."""
    return Table(
        tr("Terrain and other map data"),
        [tr("Layer"), tr("File"), tr("Coordinate system"), tr("Mean pixel, m"), "SHA-256"],
        [
            [
                role_title(role),
                file.path.name,
                *_raster_facts(file.path, project.tv[0].lon),
                f"{file.sha256[:16]}…",
            ]
            for role, file in project.files()
        ],
    )


def _import_lines(project: Project) -> Iterable[str]:
    """Yield a paragraph on how each list of stations was read."""
    for record in project.imports:
        kind = tr("TV stations") if record.kind == "tv" else tr("Base stations")
        place = [record.file_name, record.sheet and tr('sheet "{name}"', name=record.sheet)]
        source = ", ".join(filter(None, place))
        text = tr("{kind}: read from {source}, in {crs}.", kind=kind, source=source, crs=record.crs)
        if record.transformation:
            text += " " + tr("Brought to WGS 84 by {name}.", name=record.transformation)
        if record.defaults:
            labels = target_labels()
            words = choice_words()
            values = "; ".join(
                f"{labels.get(name, name)}: {words.get(value, value)}"
                for name, value in record.defaults
            )
            text += " " + tr("Blank cells were given the values {values}.", values=values)
        if record.rows_left_out:
            text += " " + tr("Rows left out: {count}.", count=record.rows_left_out)
        yield text
    if project.imports:
        yield tr("The study uses the stations as the project now has them, with any later edits.")


def _gap_lines(data: ReportData) -> Iterable[str]:
    """Yield a sentence for each kind of data that the study lacked."""
    summary = data.summary
    project = data.project
    gaps = [
        tr("{name}: {km2:g} km² have no data.", name=service_name(finding), km2=finding.no_data_km2)
        for finding in summary.tv
        if finding.no_data_km2
    ]
    gaps += [
        tr(
            "{id}: points round the masts that lack terrain: {count}.",
            id=service_name(finding),
            count=finding.mast_points.no_data,
        )
        for finding in summary.tv
        if finding.mast_points.no_data
    ]
    names = [
        finding.id
        for finding in summary.sectors
        if finding.ue.no_data_km2 or "incomplete" in (finding.bs.verdict, finding.ue.verdict)
    ]
    if names:
        listed = ", ".join(names)
        gaps.append(tr("Terrain is missing on paths from TV stations to {names}.", names=listed))
    if project.settings.missing_terrain == "sea":
        gaps.append(tr("Missing terrain is taken as sea, as the settings ask."))
    yield from gaps or [tr("Terrain covers every path that was needed.")]
    yield tr("Void pixels of the DEM, interpolated: {count}.", count=summary.void_pixels)
    if not project.terrain.has_clutter:
        yield tr("There are no data on buildings or vegetation: paths follow the bare ground.")
    if takes_water_from_cover(project.terrain, project.settings):
        yield tr("There is no water layer: the sea is taken from the land cover.")
    elif not project.terrain.water and project.settings.missing_terrain != "sea":
        yield tr("There is no water layer: every path is inland.")


def inputs_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the input data, their gaps and the number of pairs selected."""
    summary = data.summary
    yield Chapter(section_titles()["inputs"])
    yield from map(Text, _import_lines(data.project))
    yield terrain_table(data.project)
    yield Heading(tr("Gaps in the data"), 2)
    yield from (Text(line, "Item", "–") for line in _gap_lines(data))
    yield Heading(section_titles()["selection"], 2)
    yield Text(
        tr(
            "Pairs of a source and a victim: {count}. Section 6 leaves out {out} of them. Among "
            "the rest, {shared} share a channel.",
            count=len(summary.pairs),
            out=len(summary.left_out),
            shared=sum(pair.selected and pair.shared_channel for pair in summary.pairs),
        )
    )


def _tv_name(pair: Pair) -> str:
    return f"{pair.tv} ({reception_word(pair.reception)})" if pair.reception else pair.tv


def _span(values: Iterable[float | None]) -> Cell:
    """Return the range of the known values as "least–greatest", or one number if they agree."""
    known = [value for value in values if value is not None]
    if not known:
        return None
    least = format_number(min(known), ".1f")
    greatest = format_number(max(known), ".1f")
    return least if least == greatest else f"{least}–{greatest}"


def _selection_headings() -> list[str]:
    return [
        tr("TV"),
        tr("BS or UE"),
        tr("Sectors"),
        tr("Scenario"),
        tr("Gap, MHz"),
        tr("Shared channel"),
        tr("Distance, km"),
        tr("Limit, km"),
        tr("Selected"),
    ]


def _selection_row(pair: Pair, sectors: str, distance_km: Cell, reach_km: Cell) -> list[Cell]:
    mobile: list[Cell] = [end_word(pair.kind), sectors, pair.scenario, Exact(pair.gap_mhz)]
    shared = yes_or_no(pair.shared_channel)
    selected = yes_or_no(pair.selected)
    return [_tv_name(pair), *mobile, shared, distance_km, reach_km, selected]


def pairs_table(summary: Summary) -> Table:
    """Return a row for each pair of a source and a victim, with the test of section 6."""
    directions = {
        "into_tv": tr("Mobile network into TV"),
        "into_mobile": tr("TV into the mobile network"),
    }
    rows = [
        [
            directions[pair.direction],
            *_selection_row(pair, pair.sector, pair.distance_km, pair.reach_km),
        ]
        for pair in summary.pairs
    ]
    return Table(section_titles()["selection"], [tr("Direction"), *_selection_headings()], rows)


def _grouped(title: str, pairs: list[Pair]) -> Table:
    """Return a table of pairs in which sectors that differ only in distance share a row.

    Sectors that are left out are always named, however many they are.
    """
    groups: dict[tuple[object, ...], list[Pair]] = {}
    for pair in pairs:
        key = (pair.tv, pair.reception, pair.kind, pair.gap_mhz, pair.scenario, pair.selected)
        groups.setdefault(key, []).append(pair)

    def printed_order(group: list[Pair]) -> tuple[str, str, float, str, bool]:
        first = group[0]
        return _tv_name(first), first.kind, first.gap_mhz, first.scenario, not first.selected

    rows = []
    for group in sorted(groups.values(), key=printed_order):
        sectors = dict.fromkeys(pair.sector for pair in group)
        names = ", ".join(sectors)
        if len(sectors) > _MOST_NAMES and group[0].selected:
            names = tr("{count} in all", count=len(sectors))
        distance_km = _span(pair.distance_km for pair in group)
        reach_km = _span(pair.reach_km for pair in group)
        rows.append(_selection_row(group[0], names, distance_km, reach_km))
    return Table(title, _selection_headings(), rows)


def selection_appendix(data: ReportData) -> Parts:
    """Yield the appendix that shows which sources section 6 selects, in each direction."""
    yield Chapter(section_titles()["selection"], appendix=True)
    by_table = data.summary.method.selection == "table"
    yield Text(
        tr(
            "A source is selected if it is nearer than the limit ({rule}). Towards TV, the "
            "distance is that from the base station to the nearest control point, and the limit "
            "is applied again at every point. Towards the mobile network, it is that from the TV "
            "station to the base station. The gap lies between the nearest edges of the two "
            "channels. Scenarios are those of Tables 3.1 and 3.2.",
            rule=tr("see Table 6.1") if by_table else tr("formulas (6.1) and (6.2)"),
        )
    )
    pairs = data.summary.pairs
    own_tv = {name for each in data.application.tv for name in (each.id, each.service)}
    own_sectors = data.application.sector_ids
    if own := {pair for pair in pairs if pair.sector in own_sectors or pair.tv in own_tv}:
        yield Text(
            tr(
                "The tables have the pairs with a station applied for, and every pair that is left "
                "out. The XLSX workbook has all pairs."
            )
        )
        pairs = [pair for pair in pairs if pair in own or not pair.selected]
    # The selected stations of an SFN share their rows, under its name.
    services = {station.id: station.service for station in data.project.tv}
    pairs = [
        pair.model_copy(update={"tv": services.get(pair.tv, pair.tv)}) if pair.selected else pair
        for pair in pairs
    ]
    for title, direction in (
        (tr("Mobile network into TV"), "into_tv"),
        (tr("TV into the mobile network"), "into_mobile"),
    ):
        yield _grouped(title, [pair for pair in pairs if pair.direction == direction])
