"""Before a run: its cells, time and memory, and what it lacks."""

from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from emcdesk.engine.maps.forecast import Forecast, forecast
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import fault_label, for_the_window, plain_label
from emcdesk.model.language import tr
from emcdesk.model.project import Project

_LONG_RUN_S = 180.0


def duration_text(seconds: float) -> str:
    if seconds < 5.0:
        return tr("a few seconds")
    if seconds < 90.0:
        return tr("about {seconds} s", seconds=5 * round(seconds / 5.0))
    if seconds < 5400.0:
        return tr("about {minutes} min", minutes=round(seconds / 60.0))
    return tr("about {hours:.1f} h", hours=seconds / 3600.0)


class ForecastView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figures, self.fault, self.warnings = plain_label(), fault_label(), plain_label()
        self.jobs = Jobs(self)
        self.jobs.failed.connect(lambda why: self.say(fault=why))
        self.jobs.progressed.connect(lambda stage, *_: self.say(f"{stage.rstrip('.')}…"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self._bar = QProgressBar(maximum=0, textVisible=False)
        self._bar.setFixedHeight(6)
        self._bar.hide()
        self.jobs.busy_changed.connect(lambda: self._bar.setVisible(self.jobs.busy))
        for part in (self.figures, self._bar, self.fault, self.warnings):
            layout.addWidget(part)
        self.say()

    def foresee(self, project: Project | None) -> None:
        self.jobs.cancel()
        self.say()
        if project:
            self.jobs.start(lambda work: forecast(project, work), self._show)

    def say(self, figures: str = "", fault: str = "", warnings: str = "") -> None:
        labels = self.figures, self.fault, self.warnings
        for label, text in zip(labels, (figures, fault, warnings), strict=True):
            label.setText(text)
            label.setVisible(bool(text))

    def _show(self, found: Forecast) -> None:
        figures = tr(
            "Cells: {cells}. Time: {time}. Memory: about {gb:.1f} GB.",
            cells=f"{found.cells:,}".replace(",", "\N{NO-BREAK SPACE}"),
            time=duration_text(found.seconds),
            gb=found.memory_bytes / 1e9,
        )
        if found.seconds > _LONG_RUN_S:
            figures += "\n" + tr("A smaller area, which can be drawn on the map, takes less.")
        self.say(figures, warnings="\n".join(f"• {for_the_window(w)}" for w in found.warnings))
