"""Says in one sentence where the application stands, and shows the progress of deciding it."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QVBoxLayout, QWidget

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import (
    UNDECIDED_COLOUR,
    VERDICT_COLOURS,
    banner_style,
    button_for,
    for_the_window,
    plain_label,
)
from emcdesk.model.decision import Decision
from emcdesk.model.language import tr

_RULING_COLOURS = {
    "permit": VERDICT_COLOURS["compatible"],
    "conditions": VERDICT_COLOURS["compatible"],
    "partial": "#27548f",
    "refuse": VERDICT_COLOURS["incompatible"],
    "incomplete": VERDICT_COLOURS["incomplete"],
}


def _about_decision(decision: Decision) -> tuple[str, str]:
    """Return the sentence and the colour for a current decision."""
    if count := sum(s.decision != "refuse" and s.harm is not None for s in decision.stations):
        harm = tr("Permitted stations that do harm: {count}.", count=count)
        return decision.text + " " + harm, VERDICT_COLOURS["incomplete"]
    return decision.text, _RULING_COLOURS[decision.decision]


def _state_of(study: OpenStudy) -> tuple[str, str]:
    """Return the sentence and the colour for the application of a study."""
    if study.job_title:
        return study.job_title, UNDECIDED_COLOUR
    if study.current_decision:
        return _about_decision(study.current_decision)
    if study.present.decision:
        text = tr("The decision is stale: it is not that of the present inputs. Decide again (F6).")
    elif count := sum(station.status == "applied" for station in study.present.stations):
        text = tr("Stations applied for: {count}. There is no decision yet.", count=count)
    else:
        text = tr("Nothing is applied for.")
    return text, UNDECIDED_COLOUR


class ApplicationBanner(QWidget):
    """Shows the decision in ``label``. During a job on it, its stage and a Cancel button show."""

    def __init__(self, study: OpenStudy, cancel: QAction) -> None:
        super().__init__()
        self._study = study
        self.label = plain_label()
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedWidth(90)
        self.stage = plain_label()
        self.stage.setWordWrap(False)
        self.stage.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.cancel = button_for(cancel)
        progress = QHBoxLayout()
        progress.addWidget(self.bar)
        progress.addWidget(self.stage, 1)
        progress.addWidget(self.cancel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.label)
        layout.addLayout(progress)
        study.changed.connect(self._show)
        study.job_changed.connect(self._show)
        study.jobs.progressed.connect(self._show_progress)

    def _show(self) -> None:
        text, colour = _state_of(self._study)
        self.label.setText(text)
        self.label.setStyleSheet(banner_style(colour, size_pt=10.5))
        for part in (self.bar, self.stage, self.cancel):
            part.setVisible(bool(self._study.job_title))
        if not self._study.job_title:
            self._show_progress("", 0, 0)

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.stage.setText(for_the_window(stage))
        self.bar.setRange(0, total)
        self.bar.setValue(done)
