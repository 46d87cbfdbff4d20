"""Shows why a cell passes or fails: its totals, its ranked sources, and their terms and paths."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from emcdesk.engine.points.inspector import Inspector
from emcdesk.engine.points.path_view import PathView
from emcdesk.gui.state.coordinates import place_text
from emcdesk.gui.state.open_study import Answer, OpenStudy, ServiceKey
from emcdesk.gui.widgets.basic import for_the_window, plain_label
from emcdesk.gui.widgets.profile_view import ProfileView
from emcdesk.gui.widgets.table_view import TableView, copy_rows
from emcdesk.model.budget import MobilePoint, PointBudget, TvPoint
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.stations import Reception
from emcdesk.report.difference.comparison import Snapshot
from emcdesk.report.tables import budgets, results
from emcdesk.report.tables.results import Cell, Table

_PathQuery = Callable[[Inspector], PathView | None]


class _SourceDetails(NamedTuple):
    """What the tabs show of one source. The wanted station has a path, but no terms."""

    name: str
    terms: Table | None
    path_query: _PathQuery


_SourceAtRow = Callable[[int], _SourceDetails]


class CellPanel(QWidget):
    """Shows the budget of one place, and computes it again after each edit.

    It uses the present inputs, unless the place was chosen on the map of “before”.
    """

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self.budget: PointBudget | None = None
        self._study = study
        self._place: tuple[float, float] | None = None
        self._service: ServiceKey | None = None
        self._sector = ""
        self._is_before = False
        self._source_at_row: _SourceAtRow | None = None
        self.heading = plain_label()
        self.copy = QPushButton(tr("Copy"))
        self.copy.setToolTip(tr("Copy the budget as a table"))
        self.totals = TableView(least_rows=9, wraps=True)
        self.terms = TableView(wraps=True)
        self.sources = TableView(most_columns=6, least_rows=3, wraps=True)
        self.profile = ProfileView()
        self.details = QTabWidget(documentMode=True)
        self.details.addTab(self.profile, tr("Profile"))
        self.add_detail(self.terms, tr("Terms"))
        self.details.setMaximumHeight(340)
        top_row = QHBoxLayout()
        layout = QVBoxLayout(self)
        top_row.addWidget(self.heading, 1)
        top_row.addWidget(self.copy)
        layout.setSpacing(2)
        layout.addLayout(top_row)
        layout.addWidget(self.totals, 1000)
        layout.addWidget(self.sources, 550)
        layout.addWidget(self.details, 900)
        layout.addStretch(1)

        self.copy.clicked.connect(self._copy)
        self.totals.chosen.connect(self._choose_total)
        self.sources.chosen.connect(self._choose_source)
        study.inspection_jobs.failed.connect(self._show_message)
        study.inspection_jobs.progressed.connect(self._show_stage)
        study.opened.connect(self.clear)
        study.opened.connect(self.profile.plot)  # so that the first click need not wait for it
        study.revised.connect(self.compute)
        study.compared.connect(self.compute)
        self.clear()

    def add_detail(self, widget: QWidget, title: str) -> None:
        """Add a tab beside the profile, since a small screen has no room for another table."""
        page = QWidget()
        self.details.addTab(page, title)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(widget, 100)
        column.addStretch(1)

    def inspect(self, lat: float, lon: float, sector: str = "", *, before: bool = False) -> None:
        """Compute and show the budget of a place. The sector named, if any, is selected first."""
        self._place = lat, lon
        self._sector = sector
        self._is_before = before
        self.compute()

    @property
    def inputs(self) -> Snapshot | None:
        """The snapshot that the budget is computed from, or None for the present inputs."""
        return self._study.before if self._is_before else None

    def show_service(self, service: ServiceKey | None) -> None:
        """Choose the victim whose budget is shown: a TV service, or None for the network."""
        if service != self._service:
            self._service = service
            self.compute()

    def clear(self) -> None:
        """Forget the place that was inspected."""
        self._place = None
        self._study.inspection_jobs.cancel()
        self._show_message(tr("Click the map to see the numbers of a cell."))

    def _show_message(self, text: str) -> None:
        self._show_budget(None)
        self.heading.setText(for_the_window(text))

    def _show_stage(self, stage: str, *_: int) -> None:
        """Show what the job is doing, since it may have to compile the kernels first."""
        self.profile.caption.setText(stage)
        if not self.isEnabled():
            self.heading.setWordWrap(True)
            self.heading.setText(stage)

    def compute(self) -> None:
        """Compute and show the budget of the place that was last inspected, if there is one."""
        if place := self._place:
            self.heading.setText(tr("Computing…"))
            self.setEnabled(False)
            self._query(lambda inspector: inspector.at(*place), self._show_budget)

    def _query(
        self, query: Callable[[Inspector], Answer], then: Callable[[Answer], object]
    ) -> None:
        assert self._place
        self._study.inspect(*self._place, query, then, snapshot=self.inputs)

    @property
    def _tv_point(self) -> TvPoint | None:
        points = self.budget.tv if self.budget else []
        return next(
            (point for point in points if (point.id, point.reception) == self._service), None
        )

    def _show_budget(self, budget: PointBudget | None) -> None:
        self.budget = budget
        self.setEnabled(True)
        self.copy.setVisible(budget is not None)
        # A heading that wraps would make the panel scroll sooner than it needs to.
        self.heading.setWordWrap(budget is None)
        if budget is None:
            self._clear_tables()
            return
        heading = place_text(budget.lat, budget.lon)
        if self._is_before:
            heading = tr("Before the edits") + "\n" + heading
        self.heading.setText(heading)
        if tv_point := self._tv_point:
            self._show_tv(tv_point)
        elif mobile_points := results.mobile_points(budget):
            self.totals.show_table(results.terminals_table(budget))
            # The sector that was asked for comes first, and then the least margin.
            ranks = [
                (point.sector != self._sector, point.margin_db or 0.0) for _, point in mobile_points
            ]
            self.totals.select(ranks.index(min(ranks)))
        else:
            self.heading.setText(heading + "\n" + tr("No sector's zone holds this cell."))
            self._clear_tables()

    def _clear_tables(self) -> None:
        self.totals.show_table(None)
        self._list_sources(None)

    def _show_tv(self, point: TvPoint) -> None:
        self.totals.show_table(results.budget_table(point))
        ranked = results.ranked_sources(point)

        def source_at_row(row: int) -> _SourceDetails:
            terms = ranked[row]
            path = self._path_from(terms.sector, terms.kind, point.reception)
            return _SourceDetails(
                results.source_name(terms), budgets.mobile_source_table(terms), path
            )

        self._list_sources(results.sources_table(point), source_at_row)
        if not ranked:  # nothing interferes, so show the wanted station's path
            self._choose_total(0)

    def _show_mobile(self, end: MobileEnd, point: MobilePoint) -> None:
        def path_query(station: str) -> _PathQuery:
            if end == MobileEnd.UE:
                return self._path_from(station, None, "portable")  # at a terminal's height
            return lambda inspector: inspector.path_to_mast(station, point.sector)

        def source_at_row(row: int) -> _SourceDetails:
            terms = budgets.ranked_stations(point)[row]
            return _SourceDetails(
                terms.station, budgets.tv_source_table(terms), path_query(terms.station)
            )

        self._list_sources(budgets.stations_table(point, end), source_at_row)

    def _path_from(self, name: str, end: MobileEnd | None, reception: Reception) -> _PathQuery:
        """Return the query for the path from a station to the place that is shown."""
        assert self._place
        lat, lon = self._place
        return lambda inspector: inspector.path(name, end, lat, lon, reception)

    def _wanted_source(self, point: TvPoint) -> _SourceDetails:
        path = self._path_from(point.wanted_station, None, point.reception)
        return _SourceDetails(tr("{id}, wanted", id=point.wanted_station), None, path)

    def _choose_total(self, row: int) -> None:
        """Show the wanted station's path for a TV service, or a mobile victim's sources."""
        assert self.budget
        if point := self._tv_point:
            self.sources.view.clearSelection()
            self._show_source(self._wanted_source(point))
        else:
            end, mobile_point = results.mobile_points(self.budget)[row]
            self._show_mobile(MobileEnd(end), mobile_point)

    def _list_sources(self, table: Table | None, source_at_row: _SourceAtRow | None = None) -> None:
        self._source_at_row = source_at_row
        self.sources.show_table(table)
        if self.sources.table.rows:
            self.sources.select(0)
        else:
            self.details.hide()

    def _choose_source(self, row: int) -> None:
        assert self._source_at_row
        self._show_source(self._source_at_row(row))

    def _show_source(self, source: _SourceDetails) -> None:
        self.details.show()
        self.terms.show_table(source.terms)
        self._query(source.path_query, partial(self._show_path, source.name))

    def _show_path(self, name: str, path: PathView | None) -> None:
        """Plot a path. A terminal beside the receiver has none, so the wanted one is shown."""
        if path is not None:
            self.profile.show_path(name, path)
        elif point := self._tv_point:
            beside = tr("{name}: it stands beside the receiver.", name=name)
            wanted = self._wanted_source(point)
            self._query(wanted.path_query, partial(self._show_path, f"{beside}\n{wanted.name}"))

    def _copy(self) -> None:
        """Copy the heading and the tables to the clipboard, with a blank row before each table."""
        rows: list[Sequence[Cell]] = [[self.heading.text()]]
        for view in (self.totals, self.sources, self.terms):
            if view.table.rows:
                rows += [[], [view.table.title], *view.rows_as_shown()]
        copy_rows(rows)
