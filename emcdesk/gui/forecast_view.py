"""Before a run: its cells, time and memory, and what it lacks."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.engine.forecast import Forecast, forecast
from emcdesk.gui.jobs import Jobs
from emcdesk.gui.widgets import fault_label, for_the_window, plain_label
from emcdesk.model.language import tr
from emcdesk.model.project import Project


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
        for label in (self.figures, self.fault, self.warnings):
            layout.addWidget(label)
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
        self.say(figures, warnings="\n".join(f"• {for_the_window(w)}" for w in found.warnings))
