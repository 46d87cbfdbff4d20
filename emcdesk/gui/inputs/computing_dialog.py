"""Where runs are computed, and the cache of their paths."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPushButton, QSpinBox, QWidget

from emcdesk.engine.maps.cluster import count_threads
from emcdesk.engine.work import usable_cores
from emcdesk.files.project import cache
from emcdesk.gui.state import preferences as remembered
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import plain_label, reporting
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr


def recall_computing(study: OpenStudy) -> None:
    workers = remembered.preference("workers")
    study.workers = int(workers) or None if workers.isdecimal() else None
    study.scheduler = remembered.preference("scheduler") or None


class ComputingDialog(FormDialog):
    """It is accepted only with a scheduler that answers, or none."""

    def __init__(self, parent: QWidget, study: OpenStudy) -> None:
        self._study, form = study, QWidget()
        self.workers = QSpinBox(maximum=1024, value=study.workers or 0)
        self.workers.setSpecialValueText(tr("one for each core: {count}", count=usable_cores()))
        self.address = QLineEdit(
            study.scheduler or "", placeholderText=tr("none: this computer's cores")
        )
        self.cache, self.clear = (
            plain_label(cache.status_text()),
            QPushButton(tr("Empty the cache")),
        )
        self.clear.setAutoDefault(False)
        self.clear.clicked.connect(self._clear)
        advice = tr(
            "Such as tcp://host:8786. Its workers need the same emcdesk, and the terrain at the "
            "same paths. Use a cluster only on a network that you trust."
        )
        rows = QFormLayout(form)
        rows.addRow(tr("Threads"), self.workers)
        rows.addRow(tr("Dask scheduler"), self.address)
        rows.addRow("", plain_label(advice))
        rows.addRow(tr("Cache of paths"), self.cache)
        rows.addRow("", self.clear)
        form.setMinimumWidth(560)
        super().__init__(parent, tr("Cores, cluster and cache"), form)

    def _clear(self) -> None:
        with reporting(self):
            wait_for(self, self.clear.text(), lambda _: cache.clear())
            self.cache.setText(cache.status_text())

    def check(self) -> None:
        if address := self.address.text().strip():
            wait_for(self, tr("Connecting to the cluster"), lambda _: count_threads(address))
        remembered.prefer("scheduler", address)
        remembered.prefer("workers", str(self.workers.value()))
        recall_computing(self._study)
