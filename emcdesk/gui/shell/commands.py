"""The table of the window's commands. To add a command, add one entry to its menu's list."""

from PySide6.QtGui import QKeySequence

from emcdesk.gui.shell.application_commands import application_menu
from emcdesk.gui.shell.docks import arrange_docks, toggle_right_side
from emcdesk.gui.shell.help import show_about, show_help
from emcdesk.gui.shell.window_command import Menu, RadioGroup, ToolGroup, WindowCommand, is_open
from emcdesk.gui.state.coordinates import uses_dms
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.state.preferences import preference
from emcdesk.model.language import current_language, tr

Keys = QKeySequence.StandardKey

_ZOOM_STEP = 1.6


def window_commands() -> list[WindowCommand]:
    """Return every command in the current language, in the order of the menus.

    The buttons of a tool group, and those of the start page, have this order too.
    """
    return [
        *_file_menu(),
        *_edit_menu(),
        *application_menu(),
        *_study_menu(),
        *_map_menu(),
        *_tools_menu(),
        *_view_menu(),
        *_help_menu(),
    ]


def _always(study: OpenStudy) -> bool:
    return True


def _has_result(study: OpenStudy) -> bool:
    return study.result is not None


def _is_idle(study: OpenStudy) -> bool:
    return is_open(study) and not study.jobs.busy


def _file_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="new",
            text=tr("New study…"),
            keys="Ctrl+N",
            status_tip=tr("From the TV stations, the network, the application and terrain"),
            menu=Menu.FILE,
            on_start_page=True,
            handler=lambda window: window.files.new(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="open",
            text=tr("Open…"),
            keys="Ctrl+O",
            status_tip=tr("A project that was saved, with its result"),
            menu=Menu.FILE,
            tool_group=ToolGroup.FILE,
            on_start_page=True,
            handler=lambda window: window.files.open(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="demo",
            text=tr("Open the synthetic demo"),
            status_tip=tr("Invented stations on a synthetic landscape"),
            menu=Menu.FILE,
            on_start_page=True,
            handler=lambda window: window.files.open_demo(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="save",
            text=tr("Save"),
            keys="Ctrl+S",
            menu=Menu.FILE,
            after_separator=True,
            tool_group=ToolGroup.FILE,
            handler=lambda window: window.files.save(),
            reads_stations=True,
        ),
        WindowCommand(
            name="save_as",
            text=tr("Save as…"),
            keys="Ctrl+Shift+S",
            menu=Menu.FILE,
            handler=lambda window: window.files.save_as(),
            reads_stations=True,
        ),
        WindowCommand(
            name="pack",
            text=tr("Pack with the terrain…"),
            status_tip=tr("One zip archive for a colleague"),
            menu=Menu.FILE,
            handler=lambda window: window.files.pack(),
            reads_stations=True,
        ),
        WindowCommand(
            name="import_tv",
            text=tr("Import TV stations…"),
            menu=Menu.FILE,
            after_separator=True,
            handler=lambda window: window.edits.import_stations(window.bench.tv.model),
        ),
        WindowCommand(
            name="import_bs",
            text=tr("Import base stations…"),
            menu=Menu.FILE,
            handler=lambda window: window.edits.import_stations(window.bench.sectors.model),
        ),
        WindowCommand(
            name="export_tv",
            text=tr("Export TV stations…"),
            status_tip=tr("With no study open, a blank template"),
            menu=Menu.FILE,
            handler=lambda window: window.edits.export_stations(window.bench.tv.model),
            enabled_if=_always,
            reads_stations=True,
        ),
        WindowCommand(
            name="export_bs",
            text=tr("Export base stations…"),
            status_tip=tr("With no study open, a blank template"),
            menu=Menu.FILE,
            handler=lambda window: window.edits.export_stations(window.bench.sectors.model),
            enabled_if=_always,
            reads_stations=True,
        ),
        WindowCommand(
            name="report",
            text=tr("Report…"),
            keys="Ctrl+P",
            status_tip=tr("The expertise as PDF, DOCX or XLSX"),
            menu=Menu.FILE,
            after_separator=True,
            tool_group=ToolGroup.FILE,
            handler=lambda window: window.outputs.report(),
            enabled_if=lambda study: _has_result(study) or study.current_decision is not None,
            reads_stations=True,
        ),
        WindowCommand(
            name="export",
            text=tr("Export for a GIS…"),
            keys="Ctrl+E",
            menu=Menu.FILE,
            handler=lambda window: window.outputs.export(),
            enabled_if=_has_result,
            reads_stations=True,
        ),
        WindowCommand(
            name="export_view",
            text=tr("Export the view…"),
            menu=Menu.FILE,
            handler=lambda window: window.outputs.export_view(),
            reads_stations=True,
        ),
        WindowCommand(
            name="export_difference",
            text=tr("Export the difference…"),
            keys="Ctrl+D",
            status_tip=tr("What the edits have changed since “before”"),
            menu=Menu.FILE,
            handler=lambda window: window.outputs.export_difference(),
            enabled_if=lambda study: _has_result(study) and study.differs,
            reads_stations=True,
        ),
        WindowCommand(
            name="quit",
            text=tr("Quit"),
            keys="Ctrl+Q",
            menu=Menu.FILE,
            after_separator=True,
            handler=lambda window: window.close(),
            enabled_if=_always,
        ),
    ]


def _edit_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="undo",
            text=tr("Undo"),
            keys=Keys.Undo,
            menu=Menu.EDIT,
            tool_group=ToolGroup.HISTORY,
            handler=lambda window: window.study.history.undo(),
            enabled_if=lambda study: study.history.canUndo(),
            detail=lambda study: study.history.undoText(),
        ),
        WindowCommand(
            name="redo",
            text=tr("Redo"),
            keys=Keys.Redo,
            menu=Menu.EDIT,
            tool_group=ToolGroup.HISTORY,
            handler=lambda window: window.study.history.redo(),
            enabled_if=lambda study: study.history.canRedo(),
            detail=lambda study: study.history.redoText(),
        ),
        WindowCommand(
            name="settings",
            text=tr("Settings…"),
            keys="Ctrl+,",
            menu=Menu.EDIT,
            after_separator=True,
            tool_group=ToolGroup.INPUTS,
            handler=lambda window: window.edits.edit_settings(),
        ),
        WindowCommand(
            name="terrain",
            text=tr("Terrain and people…"),
            menu=Menu.EDIT,
            handler=lambda window: window.edits.edit_terrain(),
        ),
        WindowCommand(
            name="whole_area",
            text=tr("Check the whole coverage"),
            status_tip=tr("Takes the study area away"),
            menu=Menu.EDIT,
            handler=lambda window: window.edits.set_area(None),
            enabled_if=lambda study: is_open(study) and study.present.settings.area is not None,
        ),
    ]


def _study_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="run",
            text=tr("Run"),
            keys="F5",
            menu=Menu.STUDY,
            tool_group=ToolGroup.RUN,
            button_has_text=True,
            handler=lambda window: window.study.run(),
            enabled_if=_is_idle,
            reads_stations=True,
        ),
        WindowCommand(
            name="cancel",
            text=tr("Cancel"),
            keys="Esc",
            menu=Menu.STUDY,
            tool_group=ToolGroup.RUN,
            handler=lambda window: window.edits.cancel(),
            enabled_if=lambda study: study.jobs.busy,
        ),
        WindowCommand(
            name="mitigate",
            text=tr("Find conditions"),
            keys="Shift+F6",
            status_tip=tr("The least measures with which the application passes"),
            menu=Menu.STUDY,
            handler=lambda window: window.edits.find_conditions(window.bench.conditions.scope),
            enabled_if=_is_idle,
            reads_stations=True,
        ),
        WindowCommand(
            name="follow",
            text=tr("Run again after each edit"),
            menu=Menu.STUDY,
            after_separator=True,
            handler=lambda window: window.follow_edits(window.commands["follow"].isChecked()),
            checked=preference("follow", "yes") == "yes",
        ),
        WindowCommand(
            name="compare",
            text=tr("Maps before and after"),
            keys="F7",
            menu=Menu.STUDY,
            tool_group=ToolGroup.RUN,
            handler=lambda window: window.bench.compare(window.commands["compare"].isChecked()),
            checked=False,
        ),
        WindowCommand(
            name="pin",
            text=tr("Take this result as “before”"),
            menu=Menu.STUDY,
            handler=lambda window: window.study.compare_with_present(),
            enabled_if=_has_result,
        ),
        WindowCommand(
            name="compare_with",
            text=tr("Compare with a project…"),
            status_tip=tr("Takes another project, or a saved one, as “before”"),
            menu=Menu.STUDY,
            handler=lambda window: window.files.compare_with(),
        ),
    ]


def _map_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="inspect",
            text=tr("Inspect"),
            keys="Ctrl+1",
            status_tip=tr("Click a cell for its budget, or a mast for its stations"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_inspecting(),
            checked=True,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="ruler",
            text=tr("Ruler"),
            keys="Ctrl+2",
            status_tip=tr("Click the corners; a double click ends the line"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_measuring(),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="profile",
            text=tr("Profile between two points"),
            keys="Ctrl+7",
            status_tip=tr("Click the two ends of the profile"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_profiling(),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="area",
            text=tr("Draw the area"),
            keys="Ctrl+3",
            status_tip=tr("Drag a box, or click the corners and end with a double click"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_drawing_area(),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="move",
            text=tr("Move a mast"),
            keys="Ctrl+4",
            status_tip=tr("Drag a mast to its new place"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_moving_masts(),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="add_sector",
            text=tr("Add a sector"),
            keys="Ctrl+5",
            status_tip=tr("Click its place, or the mast that it joins"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_adding_to(window.bench.sectors),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="add_tv",
            text=tr("Add a TV station"),
            keys="Ctrl+6",
            status_tip=tr("Click its place, or the mast that it joins"),
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.start_adding_to(window.bench.tv),
            checked=False,
            radio_group=RadioGroup.MAP_TOOL,
        ),
        WindowCommand(
            name="go_to",
            text=tr("Point by its coordinates…"),
            keys="Ctrl+G",
            menu=Menu.MAP,
            after_separator=True,
            handler=lambda window: window.bench.ask_for_place(),
        ),
        WindowCommand(
            name="fit",
            text=tr("Whole study"),
            keys="Ctrl+0",
            menu=Menu.MAP,
            tool_group=ToolGroup.MAP,
            handler=lambda window: window.bench.map.fit(),
        ),
        WindowCommand(
            name="zoom_in",
            text=tr("Zoom in"),
            keys=Keys.ZoomIn,
            menu=Menu.MAP,
            handler=lambda window: window.bench.map.zoom(_ZOOM_STEP),
        ),
        WindowCommand(
            name="zoom_out",
            text=tr("Zoom out"),
            keys=Keys.ZoomOut,
            menu=Menu.MAP,
            handler=lambda window: window.bench.map.zoom(1 / _ZOOM_STEP),
        ),
    ]


def _tools_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="scenarios",
            text=tr("Monte Carlo scenarios…"),
            keys="F8",
            status_tip=tr("How likely interference is, by ITU-R SM.2028"),
            menu=Menu.TOOLS,
            handler=lambda window: window.statistics.edit_scenarios(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="statistical_map",
            text=tr("Statistical map…"),
            status_tip=tr("The loss of location probability or of energy margin"),
            menu=Menu.TOOLS,
            handler=lambda window: window.statistics.compute_map(),
        ),
        WindowCommand(
            name="link_performance",
            text=tr("Link performance from a file…"),
            menu=Menu.TOOLS,
            handler=lambda window: window.statistics.compute_link_performance(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="field",
            text=tr("Field of one station…"),
            menu=Menu.TOOLS,
            after_separator=True,
            handler=lambda window: window.outputs.compute_field(),
        ),
        WindowCommand(
            name="path",
            text=tr("Path from a file…"),
            menu=Menu.TOOLS,
            handler=lambda window: window.outputs.compute_path(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="itu",
            text=tr("ITU's data…"),
            menu=Menu.TOOLS,
            handler=lambda window: window.outputs.manage_itu_data(),
            enabled_if=_always,
        ),
        WindowCommand(
            name="computing",
            text=tr("Cores, cluster and cache…"),
            menu=Menu.TOOLS,
            handler=lambda window: window.edits.edit_computing(),
            enabled_if=_always,
        ),
    ]


def _view_menu() -> list[WindowCommand]:
    return [
        _panel("application", tr("Application")),
        _panel("verdict", tr("Region")),
        _panel("impact", tr("Effect")),
        _panel("conditions", tr("Measures")),
        _panel("comparison", tr("What-if")),
        _panel("cell", tr("Cell")),
        _panel("station", tr("Station")),
        _panel("layers", tr("Layers")),
        WindowCommand(
            name="stations",
            text=tr("Station tables and spectrum"),
            keys="Ctrl+T",
            menu=Menu.VIEW,
            tool_group=ToolGroup.INPUTS,
            handler=None,
        ),
        WindowCommand(
            name="right_side",
            text=tr("Hide or show the panels on the right"),
            keys="F9",
            menu=Menu.VIEW,
            tool_group=ToolGroup.INPUTS,
            handler=lambda window: toggle_right_side(window, window.bench.docks),
        ),
        WindowCommand(
            name="reset",
            text=tr("Put the panels back"),
            menu=Menu.VIEW,
            handler=lambda window: arrange_docks(window, window.bench.docks),
        ),
        WindowCommand(
            name="dms",
            text=tr("Coordinates in degrees, minutes and seconds"),
            menu=Menu.VIEW,
            after_separator=True,
            handler=lambda window: window.bench.use_dms(window.commands["dms"].isChecked()),
            checked=uses_dms(),
            reads_stations=True,
        ),
        _theme("system", tr("Theme of the system"), after_separator=True),
        _theme("light", tr("Light theme")),
        _theme("dark", tr("Dark theme")),
        _language("en", "English", after_separator=True),
        _language("ru", "Русский"),
    ]


def _panel(name: str, title: str) -> WindowCommand:
    return WindowCommand(name=name, text=title, menu=Menu.VIEW, handler=None)


def _theme(name: str, text: str, *, after_separator: bool = False) -> WindowCommand:
    return WindowCommand(
        name=name,
        text=text,
        menu=Menu.VIEW,
        after_separator=after_separator,
        handler=lambda window: window.use_theme(name),
        enabled_if=_always,
        checked=name == preference("theme", "system"),
        radio_group=RadioGroup.THEME,
    )


def _language(code: str, text: str, *, after_separator: bool = False) -> WindowCommand:
    return WindowCommand(
        name=code,
        text=text,
        menu=Menu.VIEW,
        after_separator=after_separator,
        handler=lambda window: window.use_language(code),
        enabled_if=_always,
        checked=code == current_language(),
        radio_group=RadioGroup.LANGUAGE,
    )


def _help_menu() -> list[WindowCommand]:
    return [
        WindowCommand(
            name="help",
            text=tr("User guide"),
            keys="F1",
            status_tip=tr("A first study, step by step"),
            menu=Menu.HELP,
            on_start_page=True,
            handler=lambda window: show_help(window),
            enabled_if=_always,
        ),
        WindowCommand(
            name="about",
            text=tr("About emcdesk"),
            menu=Menu.HELP,
            handler=lambda window: show_about(window),
            enabled_if=_always,
        ),
    ]
