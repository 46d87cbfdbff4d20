"""The notice over the map while the search for conditions runs."""

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QLabel

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.model.language import tr


class SearchNotice(QLabel):
    """Says that conditions are being sought, and for how long.

    A search repeats the stages of a run many times, which the status bar cannot explain.
    """

    def __init__(self, study: OpenStudy) -> None:
        super().__init__(wordWrap=True)
        self.hide()
        self.setStyleSheet("background: #2f6fd0; color: white; padding: 6px")
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=1000)
        self._timer.timeout.connect(self._show_elapsed_time)
        study.searching.connect(self._begin)
        study.jobs.busy_changed.connect(self._timer.stop)
        study.jobs.busy_changed.connect(self.hide)

    def _begin(self) -> None:
        self._clock.start()
        self._timer.start()
        self._show_elapsed_time()
        self.show()

    def _show_elapsed_time(self) -> None:
        minutes, seconds = divmod(self._clock.elapsed() // 1000, 60)
        self.setText(
            tr(
                "Seeking conditions, {time}. The study is run several times. Esc cancels.",
                time=f"{minutes}:{seconds:02d}",
            )
        )
