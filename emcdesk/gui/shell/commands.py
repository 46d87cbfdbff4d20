"""The window's commands: their words and keys, and their places in the menus and the tool bar."""

from typing import NamedTuple

from PySide6.QtGui import QKeySequence

from emcdesk.model.language import tr

Keys = QKeySequence.StandardKey


class Command(NamedTuple):
    text: str
    keys: str | Keys = ""
    advice: str = ""


MAP_TOOLS = ("inspect", "ruler", "area", "move", "add_sector", "add_tv")
SWITCHES = (*MAP_TOOLS, "follow", "compare", "system", "light", "dark", "en", "ru")
NEED_NO_STUDY = (
    *("new", "open", "demo", "quit", "path", "itu", "computing", "export_tv", "export_bs"),
    *("scenarios", "link_performance"),
    *("system", "light", "dark", "en", "ru", "help", "about"),
)
NEED_A_RESULT = ("report", "export", "pin")
TOOL_BAR = (
    *("open", "save", "report", "", "undo", "redo", "", "settings", "stations", ""),
    *("run", "cancel", "mitigate", "compare", "", *MAP_TOOLS, "fit", ""),
)


def commands() -> dict[str, Command]:
    return {
        "new": Command(
            tr("New study…"), "Ctrl+N", tr("From a TV list, a base-station list and terrain")
        ),
        "open": Command(tr("Open…"), "Ctrl+O", tr("A project that was saved, with its result")),
        "demo": Command(
            tr("Open the synthetic demo"), "", tr("Invented stations on a synthetic landscape")
        ),
        "save": Command(tr("Save"), "Ctrl+S"),
        "save_as": Command(tr("Save as…"), "Ctrl+Shift+S"),
        "pack": Command(tr("Pack with the terrain…"), "", tr("One zip archive for a colleague")),
        "import_tv": Command(tr("Import TV stations…")),
        "import_bs": Command(tr("Import base stations…")),
        "export_tv": Command(
            tr("Export TV stations…"), "", tr("With no study open, a blank template")
        ),
        "export_bs": Command(
            tr("Export base stations…"), "", tr("With no study open, a blank template")
        ),
        "report": Command(tr("Report…"), "Ctrl+P", tr("The expertise as PDF, DOCX or XLSX")),
        "export": Command(tr("Export for a GIS…"), "Ctrl+E"),
        "export_difference": Command(
            tr("Export the difference…"), "Ctrl+D", tr("What the edits have changed since “before”")
        ),
        "export_view": Command(tr("Export the view…")),
        "quit": Command(tr("Quit"), "Ctrl+Q"),
        "undo": Command(tr("Undo"), Keys.Undo),
        "redo": Command(tr("Redo"), Keys.Redo),
        "settings": Command(tr("Settings…"), "Ctrl+,"),
        "terrain": Command(tr("Terrain and people…")),
        "whole_area": Command(tr("Check the whole coverage"), "", tr("Takes the study area away")),
        "run": Command(tr("Run"), "F5"),
        "cancel": Command(tr("Cancel"), "Esc"),
        "mitigate": Command(
            tr("Find conditions"), "F6", tr("The least measures with which the application passes")
        ),
        "follow": Command(tr("Run again after each edit")),
        "compare": Command(tr("Maps before and after"), "F7"),
        "pin": Command(tr("Take this result as “before”")),
        "compare_with": Command(
            tr("Compare with a project…"),
            "",
            tr("Takes another project, or a saved one, as “before”"),
        ),
        "go_to": Command(tr("Point by its coordinates…"), "Ctrl+G"),
        "inspect": Command(
            tr("Inspect"), "Ctrl+1", tr("Click a cell for its budget, or a mast for its stations")
        ),
        "ruler": Command(
            tr("Ruler"), "Ctrl+2", tr("Click the corners; a double click ends the line")
        ),
        "area": Command(
            tr("Draw the area"),
            "Ctrl+3",
            tr("Drag a box, or click the corners and end with a double click"),
        ),
        "move": Command(tr("Move a mast"), "Ctrl+4", tr("Drag a mast to its new place")),
        "add_sector": Command(
            tr("Add a sector"), "Ctrl+5", tr("Click its place, or the mast that it joins")
        ),
        "add_tv": Command(
            tr("Add a TV station"), "Ctrl+6", tr("Click its place, or the mast that it joins")
        ),
        "fit": Command(tr("Whole study"), "Ctrl+0"),
        "zoom_in": Command(tr("Zoom in"), Keys.ZoomIn),
        "zoom_out": Command(tr("Zoom out"), Keys.ZoomOut),
        "field": Command(tr("Field of one station…")),
        "scenarios": Command(
            tr("Monte Carlo scenarios…"), "F8", tr("How likely interference is, by ITU-R SM.2028")
        ),
        "statistical_map": Command(
            tr("Statistical map…"), "", tr("The loss of location probability or of energy margin")
        ),
        "link_performance": Command(tr("Link performance from a file…")),
        "path": Command(tr("Path from a file…")),
        "itu": Command(tr("ITU's data…")),
        "computing": Command(tr("Cores, cluster and cache…")),
        "reset": Command(tr("Put the panels back")),
        "system": Command(tr("Theme of the system")),
        "light": Command(tr("Light theme")),
        "dark": Command(tr("Dark theme")),
        "en": Command("English"),
        "ru": Command("Русский"),
        "help": Command(tr("User guide"), "F1", tr("A first study, step by step")),
        "about": Command(tr("About emcdesk")),
    }


def menus(panels: list[str]) -> dict[str, list[str]]:
    """A blank is a separator."""
    return {
        tr("&File"): [
            *("new", "open", "demo", "", "save", "save_as", "pack", ""),
            *("import_tv", "import_bs", "export_tv", "export_bs", ""),
            *("report", "export", "export_view", "export_difference", "", "quit"),
        ],
        tr("&Edit"): ["undo", "redo", "", "settings", "terrain", "whole_area"],
        tr("&Study"): ["run", "cancel", "mitigate", "", "follow", "compare", "pin", "compare_with"],
        tr("&Map"): [*MAP_TOOLS, "", "go_to", "fit", "zoom_in", "zoom_out"],
        tr("&Tools"): [
            "scenarios",
            "statistical_map",
            "link_performance",
            "",
            "field",
            "path",
            "itu",
            "computing",
        ],
        tr("&View"): [*panels, "reset", "", "system", "light", "dark", "", "en", "ru"],
        tr("&Help"): ["help", "about"],
    }
