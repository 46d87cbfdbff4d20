"""Shows, before a run, its cells, time and memory, and what it is missing."""

from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from emcdesk.engine.maps.forecast import Forecast, forecast
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import error_label, for_the_window, plain_label
from emcdesk.model.language import tr
from emcdesk.model.project import Project

_LONG_RUN_S = 180.0


def duration_text(seconds: float) -> str:
    """Return a rough duration in words, such as "about 3 min"."""
    if seconds < 5.0:
        return tr("a few seconds")
    if seconds < 90.0:
        return tr("about {seconds} s", seconds=5 * round(seconds / 5.0))
    if seconds < 5400.0:
        return tr("about {minutes} min", minutes=round(seconds / 60.0))
    return tr("about {hours:.1f} h", hours=seconds / 3600.0)


class ForecastView(QWidget):
    """Shows the forecast of a run, which it computes in the background."""

    def __init__(self) -> None:
        super().__init__()
        self.figures = plain_label()
        self.fault = error_label()
        self.warnings = plain_label()
        self.jobs = Jobs(self)
        self.jobs.failed.connect(lambda message: self._set_texts(fault=message))
        self.jobs.progressed.connect(self._show_stage)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self._progress = QProgressBar(maximum=0, textVisible=False)
        self._progress.setFixedHeight(6)
        self._progress.hide()
        self.jobs.busy_changed.connect(lambda: self._progress.setVisible(self.jobs.busy))
        for widget in (self.figures, self._progress, self.fault, self.warnings):
            layout.addWidget(widget)
        self._set_texts()

    def start_forecast(self, project: Project | None) -> None:
        """Start the forecast for a project. With None, only clear what is shown."""
        self.jobs.cancel()
        self._set_texts()
        if project:
            self.jobs.start(lambda work: forecast(project, work), self._show_forecast)

    def _set_texts(self, figures: str = "", fault: str = "", warnings: str = "") -> None:
        """Set the three labels, and hide those that are empty."""
        for label, text in (
            (self.figures, figures),
            (self.fault, fault),
            (self.warnings, warnings),
        ):
            label.setText(text)
            label.setVisible(bool(text))

    def _show_stage(self, stage: str, *_: int) -> None:
        self._set_texts(f"{stage.rstrip('.')}…")

    def _show_forecast(self, estimate: Forecast) -> None:
        figures = tr(
            "Cells: {cells}. One run: {time}. Memory: about {gb:.1f} GB.",
            cells=f"{estimate.cells:,}".replace(",", "\N{NO-BREAK SPACE}"),
            time=duration_text(estimate.seconds),
            gb=estimate.memory_bytes / 1e9,
        )
        figures += " " + tr("Deciding takes two or three times as long.")
        if estimate.seconds > _LONG_RUN_S:
            figures += "\n" + tr("A smaller area, which can be drawn on the map, takes less.")
        bullets = [f"• {for_the_window(warning)}" for warning in estimate.warnings]
        self._set_texts(figures, warnings="\n".join(bullets))
