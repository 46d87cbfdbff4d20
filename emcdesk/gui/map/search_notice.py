"""A line over the map while conditions are sought."""

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QLabel

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.model.language import tr


class SearchNotice(QLabel):
    """A search repeats the stages of a run many times, which the status bar cannot explain."""

    def __init__(self, study: OpenStudy) -> None:
        super().__init__(wordWrap=True)
        self.hide()
        self.setStyleSheet("background: #2f6fd0; color: white; padding: 6px")
        self._clock, self._ticks = QElapsedTimer(), QTimer(self, interval=1000)
        self._ticks.timeout.connect(self._tick)
        study.searching.connect(self._begin)
        study.jobs.busy_changed.connect(self._ticks.stop)
        study.jobs.busy_changed.connect(self.hide)

    def _begin(self) -> None:
        self._clock.start()
        self._ticks.start()
        self._tick()
        self.show()

    def _tick(self) -> None:
        minutes, seconds = divmod(self._clock.elapsed() // 1000, 60)
        self.setText(
            tr(
                "Seeking conditions, {time}. The study is run several times. Esc cancels.",
                time=f"{minutes}:{seconds:02d}",
            )
        )
