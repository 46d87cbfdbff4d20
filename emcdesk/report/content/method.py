"""Prints the study's settings, and the readings of the methodology that its result depends on."""

import tomllib

import numpy as np

from emcdesk.files.itu.data import USUAL_REFRACTIVITY
from emcdesk.model.language import current_language, format_number, tr
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.model.resources import resource
from emcdesk.report.content.report_data import Chapter, Parts, ReportData, section_titles, yes_or_no
from emcdesk.report.paper.blocks import Exact, Heading, Symbols, Text, written
from emcdesk.report.tables.labels import LAYER_OF_SETTING, choice_words, setting_titles
from emcdesk.report.tables.results import Cell, Table
from emcdesk.terrain.io.legends import legends_in_use, usual_heights_m


def _area_text(project: Project) -> str:
    """Describe the study's area by its west, south, east and north edges."""
    if project.settings.area is None:
        return tr("the whole coverage")
    corners = np.vstack([rings[0] for rings in project.settings.area])
    box = "; ".join(
        f"{format_number(degrees, '.10g')}°" for degrees in (*corners.min(0), *corners.max(0))
    )
    is_box = len(corners) == 5 and all(len(set(axis)) == 2 for axis in corners.T)
    return box if is_box else tr("a polygon within {box}", box=box)


def _land_cover(project: Project) -> dict[str, Cell]:
    """Return the legends and the clutter heights in force, by the keys of their settings."""
    settings = project.settings
    legends = legends_in_use(project.terrain, settings)
    heights_m = {
        code: height_m for legend in legends for code, height_m in usual_heights_m(legend).items()
    }
    heights = [
        f"{code}:{height_m:g}"
        for code, height_m in (heights_m | settings.clutter_heights_m).items()
        if height_m
    ]
    return {
        "clutter_legend": ", ".join(choice_words()[legend] for legend in legends),
        "clutter_heights_m": ", ".join([*heights, tr("others 0")]),
    }


def _values_in_force(project: Project, summary: Summary) -> dict[str, Cell]:
    """Return the values that the run used, for the settings that alone do not tell them."""
    settings = project.settings
    method = summary.method
    curves = {"itu-tables": tr("ITU's tables"), "closed-form": tr("closed form of the curves")}
    model = choice_words()[method.wanted_model]
    if method.p1546_curves:
        model = f"{model} ({curves[method.p1546_curves]})"
    values: dict[str, Cell] = {
        "area": _area_text(project),
        "step_m": Exact(summary.grid.step_m),
        "profile_step_m": Exact(summary.profile_step_m),
        "wanted_model": model,
        "dem_kind": choice_words()[method.dem_kind],
    }
    values |= _land_cover(project)
    for name, usual in USUAL_REFRACTIVITY.items():
        if getattr(settings, name) is None:
            values[name] = tr("ITU's map") if name in method.refractivity_maps else Exact(usual)
    return values


def settings_table(project: Project, summary: Summary) -> Table:
    """Return each setting that matters to the study, its value, and whether that is a default."""
    titles = setting_titles()
    in_force = _values_in_force(project, summary)
    rows: list[list[Cell]] = []
    for name, value in project.settings:
        if name in LAYER_OF_SETTING and not getattr(project.terrain, LAYER_OF_SETTING[name]):
            continue
        stated = Exact(value) if isinstance(value, float) else str(value)
        word = choice_words().get(value, stated) if isinstance(value, bool | str) else stated
        cell = in_force.get(name, word)
        default = name not in project.settings.model_fields_set
        rows.append([titles.get(name, name), name, cell, yes_or_no(default)])
    headings = [tr("Setting"), tr("Key"), tr("Value"), tr("Default")]
    return Table(tr("Settings of the study"), headings, rows)


def _circumstances(stated: Project) -> set[str]:
    """Return which of the conditions named in ``resources/report/readings.toml`` hold."""
    project = stated.in_force()
    tv = project.tv
    sectors = project.sectors
    receptions = {reception for station in tv for reception in station.reception}
    has_mobile_filters = any(
        sector.tx_filter_db or sector.ue_emission_limit_dbm is not None for sector in sectors
    )
    has_filter_zones = any(measure.is_filter_zone for measure in project.measures)
    has_tv_filters = has_filter_zones or any(station.rx_filter_db for station in tv)
    conditions = {
        "always": True,
        "filters": has_mobile_filters or has_tv_filters,
        "filter_zones": has_filter_zones,
        "applied": any(sector.status == "applied" for sector in sectors),
        "l_min": any(sector.l_min_m for sector in sectors),
        "suburban": any(sector.environment == "suburban" for sector in sectors),
        "active": any(sector.antenna == "aas" for sector in sectors),
        "passive": any(sector.antenna in ("panel", "omni") for sector in sectors),
    }
    names = {name for name, is_met in conditions.items() if is_met}
    return names | receptions | {station.system for station in tv}


def readings_table(project: Project) -> Table:
    """Return the readings of the methodology that apply to the project's stations and measures."""
    entries = tomllib.loads(resource("report", "readings.toml").read_text("utf-8"))
    circumstances = _circumstances(project)
    return Table(
        tr("Readings that the result depends on"),
        ["№", tr("Reading")],
        [
            [label, Symbols(entry[current_language()])]
            for label, entry in entries.items()
            if set(entry.get("if", ["always"])) <= circumstances
        ],
    )


def method_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the settings and on how the methodology was read."""
    yield Chapter(section_titles()["method"])
    table = settings_table(data.project, data.summary)
    title, _, *others = table.headings  # the keys are left to the workbook
    rows: list[list[Cell]] = [
        [name, written(value), default] for name, _, value, default in table.rows
    ]
    yield Table(table.title, [title, *others], rows)
    yield Heading(tr("How the methodology was read"), 2)
    yield Text(
        tr(
            "The methodology has misprints and leaves some steps open. They were settled as "
            "follows; the labels are those of the program's manual."
        )
    )
    yield readings_table(data.project)
