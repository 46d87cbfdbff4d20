"""The command that shows a station table. It needs neither terrain nor kernels."""

from pathlib import Path

from emcdesk.cli.console import print_json, print_table, warn
from emcdesk.files.stations import read_stations
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.columns import cell_text
from emcdesk.report.words import Table


def show_stations(file: Path, kind: str, *, as_json: bool) -> None:
    """The JSON has every column, with its default; the table only those that the file filled."""
    stations = (
        read_stations(file, TvStation, warn) if kind == "tv" else read_stations(file, Sector, warn)
    )
    rows = [station.model_dump(mode="json") for station in stations]
    if as_json:
        print_json(rows)
        return
    given = {name for station in stations for name in station.model_dump(exclude_unset=True)}
    headings = [name for name in rows[0] if name in given]
    print_table(
        Table(file.name, headings, [[_text(row[name]) for name in headings] for row in rows])
    )


def _text(value: object) -> str:
    if isinstance(value, list) and len(value) > 4:
        return f"{cell_text(value[:4])} …"
    return cell_text(value)
