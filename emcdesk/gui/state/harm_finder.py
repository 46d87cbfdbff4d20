"""Finds in the background what one station of the application harms, and remembers it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from emcdesk.engine.decision.choice import StationKey
from emcdesk.engine.work import Work
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.state.open_study import OpenStudy

if TYPE_CHECKING:
    from emcdesk.engine.decision.station_harm import StationHarm


class HarmFinder(QObject):
    """Announces the harm of one station at a time. An edit of the study makes it forget."""

    found = Signal(object)  # a ``StationHarm``, or None while there is none to show

    def __init__(self, study: OpenStudy) -> None:
        super().__init__(study)
        self.jobs = Jobs(self)
        self.key: StationKey | None = None
        self._study = study
        self._known: dict[StationKey, StationHarm] = {}
        study.revised.connect(self._forget)

    @property
    def harm(self) -> "StationHarm | None":
        """The harm of the station that was last asked for, if it has been found."""
        return self._known.get(self.key) if self.key else None

    def _forget(self) -> None:
        self._known.clear()
        self.find(None)

    def find(self, key: StationKey | None) -> None:
        """Find what a station harms, or with None stop showing any harm."""
        if key == self.key:
            return
        self.key = key
        self.jobs.cancel()
        self.found.emit(self.harm)
        if key is None or key in self._known:
            return
        project = self._study.present
        workers = self._study.workers

        def task(work: Work) -> "StationHarm":
            from emcdesk.engine.decision.station_harm import station_harm  # slow to import

            return station_harm(project, key, replace(work, workers=workers))

        def keep(harm: "StationHarm") -> None:
            self._known[key] = harm
            self.found.emit(harm)

        self.jobs.start(task, keep)
