"""The dialog for the threads or the cluster that compute a run, and for the cache of paths."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPushButton, QSpinBox, QWidget

from emcdesk.engine.maps.cluster import count_threads
from emcdesk.engine.work import usable_cores
from emcdesk.files.project import cache
from emcdesk.gui.state import preferences
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import plain_label, showing_errors
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr


def apply_computing_preferences(study: OpenStudy) -> None:
    """Give the study the number of threads and the scheduler that the preferences hold."""
    workers = preferences.preference("workers")
    thread_count = int(workers) if workers.isdecimal() else 0
    study.workers = thread_count or None  # None stands for a thread on each core
    study.scheduler = preferences.preference("scheduler") or None


class ComputingDialog(FormDialog):
    """Asks where runs are computed, and offers to empty the cache."""

    def __init__(self, parent: QWidget, study: OpenStudy) -> None:
        self._study = study
        form = QWidget()
        self.workers = QSpinBox(maximum=1024, value=study.workers or 0)
        self.workers.setSpecialValueText(tr("one for each core: {count}", count=usable_cores()))
        self.address = QLineEdit(
            study.scheduler or "", placeholderText=tr("none: this computer's cores")
        )
        self.cache = plain_label(cache.status_text())
        self.clear = QPushButton(tr("Empty the cache"))
        self.clear.setAutoDefault(False)
        self.clear.clicked.connect(self._clear_cache)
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

    def _clear_cache(self) -> None:
        with showing_errors(self):
            wait_for(self, self.clear.text(), lambda _: cache.clear_with_kernels())
            self.cache.setText(cache.status_text())

    def check(self) -> None:
        """Require that the scheduler answers, if one is given, and then store the choices."""
        if address := self.address.text().strip():
            wait_for(self, tr("Connecting to the cluster"), lambda _: count_threads(address))
        preferences.set_preference("scheduler", address)
        preferences.set_preference("workers", str(self.workers.value()))
        apply_computing_preferences(self._study)
