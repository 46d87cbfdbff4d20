"""The dialog for a link's performance by M.1474, from a distribution of C/(N+I) in a file."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from emcdesk.files.scenarios import read_ratios
from emcdesk.gui.widgets.basic import button_box, error_label
from emcdesk.gui.widgets.file_pickers import PathField
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of, placed
from emcdesk.model.values import FieldError
from emcdesk.report.tables.statistics import performance_table
from emcdesk.statistical.m1474 import Modem, performance


class PerformanceDialog(QDialog):
    """Computes a link's performance again whenever the file or a value of the modem changes."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Link performance (M.1474)"))
        self.file = PathField(tr("Distribution of C/(N+I)"))
        self.form = QComboBox()
        self.form.addItem(tr("As the file says"), None)
        self.form.addItem(tr("Samples"), "samples")
        self.form.addItem(tr("Levels and their probabilities"), "pdf")
        self.form.addItem(tr("Cumulative distribution"), "cdf")
        self._titles = {
            "psk_states": tr("States of the PSK"),
            "bit_rate_mbit_s": tr("Bit rate, Mbit/s"),
            "noise_bandwidth_mhz": tr("Noise bandwidth, MHz"),
            "bits_per_block": tr("Bits in a block"),
            "blocks_per_second": tr("Blocks in a second"),
        }
        self.fields = {key: QLineEdit() for key in self._titles}
        self.fields["blocks_per_second"].setPlaceholderText(tr("optional"))
        self.table = TableView(least_rows=6)
        self.fault = error_label()
        close = button_box(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        rows = QFormLayout(self)
        rows.addRow(self.file.title, self.file)
        rows.addRow(tr("The file holds"), self.form)
        for key, field in self.fields.items():
            rows.addRow(self._titles[key], field)
            field.textChanged.connect(self._compute)
        for part in (self.fault, self.table, close):
            rows.addRow(part)
        self.file.changed.connect(self._compute)
        self.form.currentIndexChanged.connect(self._compute)
        self.setMinimumWidth(620)

    def _compute(self) -> None:
        self.table.show_table(None)
        typed = {key: field.text() for key, field in self.fields.items() if field.text()}
        notes: list[str] = []
        try:
            if paths := self.file.paths():
                ratios = read_ratios(paths[0], self.form.currentData(), notes.append)
                modem = Modem.build({"psk_states": ""} | typed)
                self.table.show_table(performance_table(performance(modem, *ratios)))
        except FieldError as error:
            cause = error.cause if error.field in typed else tr("a value is required.")
            notes = [placed(self._titles[error.field], cause)]
        except InputError as error:
            notes = [message_of(error)]
        self.fault.setText(joined("\n", notes))
