"""Turns the stations, with their decisions, and the sectors' zones into layers for a GIS."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from emcdesk.files.project.result import Result
from emcdesk.model.decision import Decision, StationDecision
from emcdesk.model.measures import StationKind
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.gis.layer import Columns, Features, column_of, number_column, text_column
from emcdesk.report.maps.outlines import zone_outline
from emcdesk.report.tables.results import margin_of
from emcdesk.terrain.grid import Grid


def _stations(
    name: str,
    stated: Sequence[TvStation | Sector],
    under_measures: Sequence[TvStation | Sector],
    grid: Grid,
) -> Features:
    """Return stations as points, with a column for each field that some station has.

    A column holds the value under the measures. If a measure has changed it for some station,
    the column ``applied_…`` beside it holds the value in the user's table.
    The further columns of that table are left out.
    """
    columns = {}
    for key, field in type(stated[0]).model_fields.items():
        values = [getattr(station, key) for station in under_measures]
        stated_values = [getattr(station, key) for station in stated]
        if key != "other_columns" and any(value not in (None, ()) for value in values):
            if values != stated_values:
                columns[f"applied_{key}"] = column_of(stated_values)
            columns[field.alias or key] = column_of(values)
    places = shapely.points(*grid.to_plane(columns["lat"], columns["lon"]))
    return Features(name=name, geometry_type="Point", shapes=places, columns=columns)


def _decision_columns(
    stations: Sequence[TvStation | Sector], kind: StationKind, decision: Decision | None
) -> Columns:
    """Return the decision on each station, blank for those that were not applied for."""
    if decision is None:
        return {}
    by_id = {each.id: each for each in decision.stations if each.kind == kind}
    rows = [by_id.get(station.id) for station in stations]

    def numbers(row: StationDecision) -> str:
        return ", ".join(str(condition.number) for condition in row.conditions)

    return {
        "decision": text_column([row.decision if row else "" for row in rows]),
        "conditions": text_column([numbers(row) if row else "" for row in rows]),
        "shortfall_db": number_column([row.shortfall_db if row else None for row in rows]),
        "applied_power_w": number_column([station.power_w for station in stations]),
        **{
            name: number_column([getattr(row, name, None) for row in rows])
            for name in ("permitted_power_w", "permitted_eirp_dbw")
        },
    }


def station_layers(
    project: Project, result: Result, decision: Decision | None
) -> Iterator[Features]:
    """Yield the TV stations, the sectors and the zones of the sectors that count.

    A station that is refused or off the air is there too, but has no verdict.
    """
    grid = result.grid
    measured = project.with_measures_applied()
    tv = _stations("tv_stations", project.tv, measured.tv, grid)
    yield tv._replace(columns=tv.columns | _decision_columns(project.tv, "tv", decision))

    by_id = {finding.id: finding for finding in result.summary.sectors}
    rows = [by_id.get(sector.id) for sector in project.sectors]
    sectors = _stations("sectors", project.sectors, measured.sectors, grid)
    verdicts = {
        "verdict": text_column([row.verdict if row else "" for row in rows]),
        "bs_margin_db": number_column([row.bs.margin_db if row else None for row in rows]),
    }
    decided = _decision_columns(project.sectors, "bs", decision)
    yield sectors._replace(columns=sectors.columns | verdicts | decided)

    counting = [sector for sector in measured.sectors if sector.id in by_id]
    terminals = [by_id[sector.id].ue for sector in counting]
    zones = {
        "id": text_column([sector.id for sector in counting]),
        "verdict": text_column([finding.verdict for finding in terminals]),
        "ue_margin_db": number_column([margin_of(finding.worst) for finding in terminals]),
        "failing_km2": number_column([finding.failing_km2 for finding in terminals]),
    }
    outlines = np.array([zone_outline(sector, grid) for sector in counting], dtype=object)
    yield Features(name="zones", geometry_type="Polygon", shapes=outlines, columns=zones)
