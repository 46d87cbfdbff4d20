"""Why a cell passes or fails: its totals, its sources ranked, and each one's terms and path."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from emcdesk.engine.points.inspector import Inspector
from emcdesk.engine.points.path_view import PathView
from emcdesk.gui.state.open_study import Found, OpenStudy, ServiceKey
from emcdesk.gui.widgets.basic import for_the_window, plain_label
from emcdesk.gui.widgets.profile_view import ProfileView
from emcdesk.gui.widgets.table_view import TableView, copy_rows
from emcdesk.model.budget import MobilePoint, PointBudget, TvPoint
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.stations import Reception
from emcdesk.report.difference.comparison import Snapshot
from emcdesk.report.tables import budgets
from emcdesk.report.tables import results as words
from emcdesk.report.tables.results import Table


class _Source(NamedTuple):
    name: str
    terms: Table | None
    path: Callable[[Inspector], PathView | None]


_SourceIn = Callable[[int], _Source]  # a row of the table


class CellPanel(QWidget):
    """It stays on its place through edits and runs.

    It has the present inputs, unless the place was chosen on the map of before.
    """

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self.budget: PointBudget | None = None
        self._study = study
        self._place: tuple[float, float] | None = None
        self._service: ServiceKey | None = None
        self._sector, self._is_before = "", False
        self._source_in: _SourceIn | None = None
        self.heading, self.copy = plain_label(), QPushButton(tr("Copy"))
        self.copy.setToolTip(tr("Copy the budget as a table"))
        self.totals, self.terms = TableView(least_rows=9), TableView()
        self.sources = TableView(most_columns=6, least_rows=3)
        self.profile, self.details = ProfileView(), QTabWidget(documentMode=True)
        self.details.addTab(self.profile, tr("Profile"))
        self.add_detail(self.terms, tr("Terms"))
        self.details.setMaximumHeight(340)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.heading, 1)
        top.addWidget(self.copy)
        layout.setSpacing(2)
        layout.addLayout(top)
        for part, stretch in ((self.totals, 1000), (self.sources, 550), (self.details, 900)):
            layout.addWidget(part, stretch)
        layout.addStretch(1)

        self.copy.clicked.connect(self._copy)
        self.totals.chosen.connect(self._choose_total)
        self.sources.chosen.connect(self._choose_source)
        study.inspecting.failed.connect(self._show_message)
        study.inspecting.progressed.connect(self._show_stage)
        study.opened.connect(self._clear)
        study.opened.connect(self.profile.plot)  # so that the first click need not wait for it
        study.revised.connect(self._compute)
        study.compared.connect(self._compute)
        self._clear()

    def add_detail(self, part: QWidget, title: str) -> None:
        """As a tab beside the profile, since a small screen has no room for another table."""
        self.details.addTab(page := QWidget(), title)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(part, 100)
        column.addStretch(1)

    def inspect(self, lat: float, lon: float, sector: str = "", *, before: bool = False) -> None:
        """Of the sectors there, the one named is shown first."""
        self._place, self._sector, self._is_before = (lat, lon), sector, before
        self._compute()

    @property
    def inputs(self) -> Snapshot | None:
        """Those of the budget, if they are not the present ones."""
        return self._study.before if self._is_before else None

    def show_service(self, service: ServiceKey | None) -> None:
        """None shows the mobile network as the victim."""
        if service != self._service:
            self._service = service
            self._compute()

    def _clear(self) -> None:
        self._place = None
        self._study.inspecting.cancel()
        self._show_message(tr("Click the map to see the numbers of a cell."))

    def _show_message(self, text: str) -> None:
        self._show(None)
        self.heading.setText(for_the_window(text))

    def _show_stage(self, stage: str, *_: int) -> None:
        """The kernels may have to be compiled first."""
        self.profile.caption.setText(stage)
        if not self.isEnabled():
            self.heading.setWordWrap(True)
            self.heading.setText(stage)

    def _compute(self) -> None:
        if place := self._place:
            self.heading.setText(tr("Computing…"))
            self.setEnabled(False)
            self._ask(lambda inspector: inspector.at(*place), self._show)

    def _ask(self, ask: Callable[[Inspector], Found], then: Callable[[Found], object]) -> None:
        assert self._place
        self._study.inspect(*self._place, ask, then, of=self.inputs)

    @property
    def _tv_point(self) -> TvPoint | None:
        points = self.budget.tv if self.budget else []
        return next((p for p in points if (p.id, p.reception) == self._service), None)

    def _show(self, budget: PointBudget | None) -> None:
        self.budget = budget
        self.setEnabled(True)
        self.copy.setVisible(budget is not None)
        self.heading.setWordWrap(budget is None)  # one that wraps makes the panel scroll too soon
        if budget:
            place = words.place_text(budget.lat, budget.lon)
            before = tr("Before the edits")
            self.heading.setText(f"{before}\n{place}" if self._is_before else place)
        if budget and (point := self._tv_point):
            self._show_tv(budget, point)
        elif budget and (mobile := words.mobile_points(budget)):
            self.totals.show_table(words.terminals_table(budget))
            order = [(p.sector != self._sector, p.margin_db or 0.0) for _, p in mobile]
            self.totals.select(order.index(min(order)))
        else:
            self.heading.setText(
                self.heading.text() + "\n" + tr("No sector's zone holds this cell.")
            )
            self.totals.show_table(None)
            self._list_sources(None)

    def _show_tv(self, budget: PointBudget, point: TvPoint) -> None:
        self.totals.show_table(words.budget_table(point))
        ranked = words.ranked_sources(point)

        def source(row: int) -> _Source:
            terms = ranked[row]
            path = self._path_from(terms.sector, terms.kind, point.reception)
            return _Source(words.source_name(terms), budgets.mobile_source_table(terms), path)

        self._list_sources(words.sources_table(point), source)
        if not ranked:
            self._choose_total(0)

    def _show_mobile(self, kind: str, point: MobilePoint) -> None:
        def path(station: str) -> Callable[[Inspector], PathView | None]:
            if kind == MobileEnd.UE:
                return self._path_from(station, None, "portable")  # at a terminal's height
            return lambda inspector: inspector.path_to_mast(station, point.sector)

        def source(row: int) -> _Source:
            terms = budgets.ranked_stations(point)[row]
            return _Source(terms.station, budgets.tv_source_table(terms, kind), path(terms.station))

        self._list_sources(budgets.stations_table(point, kind), source)

    def _path_from(
        self, name: str, kind: MobileEnd | None, reception: Reception
    ) -> Callable[[Inspector], PathView | None]:
        assert self._place
        lat, lon = self._place
        return lambda inspector: inspector.path(name, kind, lat, lon, reception)

    def _wanted(self, point: TvPoint) -> _Source:
        path = self._path_from(point.wanted_station, None, point.reception)
        return _Source(tr("{id}, wanted", id=point.wanted_station), None, path)

    def _choose_total(self, row: int) -> None:
        """Of a TV service, it leads to the wanted station's path."""
        assert self.budget
        if point := self._tv_point:
            self.sources.view.clearSelection()
            self._show_source(self._wanted(point))
        else:
            self._show_mobile(*words.mobile_points(self.budget)[row])

    def _list_sources(self, table: Table | None, source: _SourceIn | None = None) -> None:
        self._source_in = source
        self.sources.show_table(table)
        if self.sources.table.rows:
            self.sources.select(0)
        else:
            self.details.hide()

    def _choose_source(self, row: int) -> None:
        assert self._source_in
        self._show_source(self._source_in(row))

    def _show_source(self, source: _Source) -> None:
        self.details.show()
        self.terms.show_table(source.terms)
        self._ask(source.path, partial(self._show_path, source.name))

    def _show_path(self, name: str, path: PathView | None) -> None:
        """A terminal beside the receiver has no path, which leaves room for the wanted one."""
        if path is not None:
            self.profile.show_path(name, path)
        elif point := self._tv_point:
            beside, wanted = (
                tr("{name}: it stands beside the receiver.", name=name),
                self._wanted(point),
            )
            self._ask(wanted.path, partial(self._show_path, f"{beside}\n{wanted.name}"))

    def _copy(self) -> None:
        views = [view for view in (self.totals, self.sources, self.terms) if view.table.rows]
        tables = ([[], [view.table.title], *view.rows_as_shown()] for view in views)
        copy_rows([[self.heading.text()], *(row for rows in tables for row in rows)])
