"""The numbers of the cell that was clicked, and the path from any of its sources."""

from functools import partial

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from emcdesk.gui.profile_plot import ProfilePlot
from emcdesk.gui.study import ServiceKey, Study
from emcdesk.gui.table_view import TableView
from emcdesk.gui.widgets import plain_label
from emcdesk.model.budget import PointBudget, TvPoint
from emcdesk.model.language import tr
from emcdesk.report.words import (
    budget_table,
    place_text,
    ranked_sources,
    source_name,
    sources_table,
    terminals_table,
)


class CellPanel(QWidget):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self.budget: PointBudget | None = None
        self._study = study
        self._service: ServiceKey | None = None
        self.heading, self.profile, self._tabs = plain_label(), ProfilePlot(), QTabWidget()
        self.totals, self.sources, self.terminals = TableView(), TableView(), TableView()
        for table, title in (
            (self.sources, tr("Sources")),
            (self.terminals, tr("TV into terminals")),
        ):
            self._tabs.addTab(tab := QWidget(), title)
            page = QVBoxLayout(tab)
            page.setContentsMargins(0, 0, 0, 0)
            page.addWidget(table, 100)
            page.addStretch(1)
        self._tabs.insertTab(1, self.profile, tr("Profile"))
        layout = QVBoxLayout(self)
        for part, stretch in ((self.heading, 0), (self.totals, 300), (self._tabs, 200)):
            layout.addWidget(part, stretch)
        layout.addStretch(1)
        self.totals.activated.connect(lambda _: self._open_profile(None))
        self.sources.activated.connect(self._open_profile)
        study.inspecting.failed.connect(self.show_message)
        study.changed.connect(self.clear)
        self.clear()

    def clear(self) -> None:
        self.show_message(tr("Click the map to see the numbers of a cell."))

    def show_message(self, text: str) -> None:
        self.heading.setText(text)
        self._show(None)

    def inspect(self, lat: float, lon: float) -> None:
        self.heading.setText(tr("Computing…"))
        self._study.inspect(lat, lon, lambda inspector: inspector.at(lat, lon), self._show)

    def show_service(self, service: ServiceKey | None) -> None:
        """None shows the terminals alone."""
        self._service = service
        if not self._study.inspecting.busy:
            self._show(self.budget)

    @property
    def _point(self) -> TvPoint | None:
        points = self.budget.tv if self.budget else []
        return next(
            (point for point in points if (point.id, point.reception) == self._service), None
        )

    def _show(self, budget: PointBudget | None) -> None:
        self.budget = budget
        point = self._point
        self.totals.show_table(budget_table(point) if point else None)
        self.sources.show_table(sources_table(point) if point else None)
        self.terminals.show_table(terminals_table(budget) if budget else None)
        for index, has_content in enumerate([point, point, budget and budget.ue]):
            self._tabs.setTabEnabled(index, bool(has_content))
        self._tabs.setVisible(bool(point or (budget and budget.ue)))
        if budget:
            note = "" if point or budget.ue else "\n" + tr("No sector's zone holds this cell.")
            self.heading.setText(place_text(budget.lat, budget.lon) + note)
        if point:
            self._load_profile(None)

    def _open_profile(self, row: int | None) -> None:
        self._tabs.setCurrentWidget(self.profile)
        self._load_profile(row)

    def _load_profile(self, row: int | None) -> None:
        """Of a row of the sources, or of the wanted station."""
        budget, point = self.budget, self._point
        assert budget and point
        source = None if row is None else ranked_sources(point)[row]
        name, kind = (source.sector, source.kind) if source else (point.wanted_station, None)
        self._study.inspect(
            budget.lat,
            budget.lon,
            lambda inspector: inspector.path(name, kind, budget.lat, budget.lon, point.reception),
            partial(self.profile.show_path, source_name(source) if source else name),
        )
