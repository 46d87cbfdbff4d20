"""The stations of an application, grouped by site, each with its decision once there is one."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from emcdesk.engine.decision.choice import StationKey
from emcdesk.gui.widgets.basic import ERROR_COLOUR, add_context_command, as_plain_tip
from emcdesk.gui.widgets.icons import verdict_icon
from emcdesk.gui.widgets.table_view import copy_rows
from emcdesk.model.decision import Decision, StationDecision
from emcdesk.model.language import format_number, tr
from emcdesk.model.outcome import Verdict
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.report.tables import decision as tables
from emcdesk.report.tables.results import format_cell

_COLUMN_GAP_PX = 4
_WIDE_COLUMN = 2  # it takes the width that the others leave; those after it hold numbers


class _Row(NamedTuple):
    """What the tree shows of one station."""

    key: StationKey
    site: str
    cells: list[str]
    mark: Verdict | None = None
    tip: str = ""
    is_alarming: bool = False


def _applied_row(station: Sector | TvStation) -> _Row:
    power = tables.power_text(round(station.power_w, 3)) or ""
    if isinstance(station, TvStation):
        block = tv_channel(station.channel)
        cells = [station.id, "–", _band_text(block.centre_mhz, block.width_mhz), power]
        return _Row(("tv", station.id), station.name or station.id, cells)
    band = _band_text(station.tx_mhz, station.bandwidth_mhz)
    cells = [station.id, format_number(station.azimuth_deg), band, power]
    return _Row(("bs", station.id), station.site or station.id, cells)


def _band_text(centre_mhz: float, width_mhz: float) -> str:
    return "–".join(format_number(centre_mhz + side * width_mhz / 2.0) for side in (-1, 1))


def _decided_row(decision: Decision, station: StationDecision) -> _Row:
    words = {
        "permit": tr("permitted"),
        "conditions": tr("with conditions"),
        "refuse": tr("refused"),
        "incomplete": tr("undecided"),
    }
    does_harm = station.decision != "refuse" and station.harm is not None
    word = tr("does harm") if does_harm else words[station.decision]
    mark: Verdict = "compatible"
    if station.decision == "refuse":
        mark = "incompatible"
    elif does_harm or station.decision == "incomplete":
        mark = "incomplete"
    return _Row(
        key=(station.kind, station.id),
        site=station.site,
        cells=[
            station.id,
            word + (" *" if station.overridden else ""),
            tables.condition_numbers(station) or "–",
            format_cell(tables.shortfall_text(tables.stated_shortfall_db(station))),
            format_cell(tables.whole(tables.households_of(decision, station))),
        ],
        mark=mark,
        tip=station.reason,
        is_alarming=does_harm or station.decision == "refuse",
    )


class ApplicationTree(QTreeWidget):
    """Lists the stations of the application. Selecting a site selects all its stations.

    ``rows`` holds the item of each station.
    """

    chosen = Signal()  # the selected stations have changed

    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[StationKey, QTreeWidgetItem] = {}
        self._shown: tuple[list[str], list[_Row]] = ([], [])
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setUniformRowHeights(True)
        self.setRootIsDecorated(False)
        self.setExpandsOnDoubleClick(False)
        self.setIndentation(8)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(56)
        self.header().setSectionsMovable(False)
        self.itemSelectionChanged.connect(self.chosen)
        add_context_command(self, tr("Copy the table"), QKeySequence.StandardKey.Copy, self.copy)

    def show_applied(self, project: Project) -> None:
        """List the stations that deciding would rule on, with those of a stale decision."""
        headings = [tr("Station"), tr("Azimuth, °"), tr("Transmits on, MHz"), tr("Power, W")]
        earlier = {(s.kind, s.id) for s in project.decision.stations} if project.decision else set()
        refused = [_applied_row(s) for s in project.stations if s.status == "refused"]
        rows = [_applied_row(s) for s in project.stations if s.status == "applied"]
        rows += [row for row in refused if row.key in earlier]
        self._show(headings, sorted(rows, key=lambda row: row.key))

    def show_decision(self, decision: Decision) -> None:
        """List the stations of a decision."""
        headings = [
            tr("Station"),
            tr("Decision"),
            tr("Conditions"),
            tr("Shortfall, dB"),
            tr("Homes"),
        ]
        self._show(headings, [_decided_row(decision, station) for station in decision.stations])
        for column in (3, 4):
            self.headerItem().setToolTip(column, as_plain_tip(tables.stations_table_note()))

    def _show(self, headings: list[str], rows: list[_Row]) -> None:
        """Replace the rows if they have changed. The selection and the scrolling stay."""
        if (headings, rows) == self._shown:
            return
        self._shown = headings, rows
        selected = self.selected_keys()
        place = self.verticalScrollBar().value()
        sites: dict[str, list[_Row]] = {}
        for row in rows:
            sites.setdefault(row.site, []).append(row)
        with QSignalBlocker(self):
            self.rows = {}
            self.clear()
            self.setHeaderItem(QTreeWidgetItem([text.replace(", ", ",\n") for text in headings]))
            self.setColumnCount(len(headings))
            for site, members in sites.items():
                self._add_site(site, members)
            self.expandAll()
            self.select(selected)
        for column in range(len(headings)):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + _COLUMN_GAP_PX)
        self.header().setSectionResizeMode(_WIDE_COLUMN, QHeaderView.ResizeMode.Stretch)
        self.executeDelayedItemsLayout()
        self.verticalScrollBar().setValue(place)

    def _add_site(self, site: str, members: Sequence[_Row]) -> None:
        """Add a site's stations. A site that is only its one station's id gets no heading."""
        parent = self.invisibleRootItem()
        if [row.key[1] for row in members] != [site]:
            parent = QTreeWidgetItem(self, [site])
            font = self.font()
            font.setBold(True)
            parent.setFont(0, font)
            parent.setFirstColumnSpanned(True)
        for row in members:
            item = QTreeWidgetItem(parent, row.cells)
            self.rows[row.key] = item
            item.setToolTip(1, as_plain_tip(row.tip))
            item.setToolTip(_WIDE_COLUMN, as_plain_tip(row.cells[_WIDE_COLUMN]))
            if row.mark:
                item.setIcon(0, verdict_icon(row.mark))
            if row.is_alarming:
                item.setForeground(1, QColor(ERROR_COLOUR))
            for column in range(_WIDE_COLUMN + 1, len(row.cells)):
                item.setTextAlignment(
                    column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )

    def selected_keys(self) -> list[StationKey]:
        """Return the stations that are selected, by themselves or through their site."""
        return [
            key
            for key, item in self.rows.items()
            if item.isSelected() or ((site := item.parent()) is not None and site.isSelected())
        ]

    def select(self, keys: Collection[StationKey]) -> None:
        """Select just these stations, and scroll to the first."""
        items = [item for key, item in self.rows.items() if key in keys]
        with QSignalBlocker(self):
            self.clearSelection()
            for item in items:
                item.setSelected(True)
        if items:
            self.scrollToItem(items[0])
        self.chosen.emit()

    def copy(self) -> None:
        """Put the whole table on the clipboard, with each station's site."""
        headings, rows = self._shown
        copy_rows([[tr("Site"), *headings], *([row.site, *row.cells] for row in rows)])
