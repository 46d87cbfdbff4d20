"""The dialog that asks how the probability of interference in a cell is simulated."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QSpinBox, QWidget

from emcdesk.engine.statistics.cells import CellSimulationOptions
from emcdesk.gui.widgets.forms import FormDialog, read_number
from emcdesk.model.columns import cell_text
from emcdesk.model.language import tr


class TrialsDialog(FormDialog):
    """Asks for the options of a cell's simulation. Once it is accepted, they are ``trials``."""

    def __init__(self, parent: QWidget, chosen: CellSimulationOptions | None) -> None:
        self.trials = trials = chosen or CellSimulationOptions()
        form = QWidget()
        self.terminals = QSpinBox(maximum=1000, value=trials.terminals)
        self.states = QLineEdit(cell_text(trials.states), placeholderText=tr("optional"))
        self.events = QSpinBox(minimum=1, maximum=10**9, singleStep=10**5, value=trials.events)
        self.seed = QSpinBox(maximum=2**31 - 1, value=trials.seed)
        rows = QFormLayout(form)
        rows.addRow(tr("Terminals active at once in each sector"), self.terminals)
        rows.addRow(tr("Independent states in an hour (12)"), self.states)
        rows.addRow(tr("Number of events"), self.events)
        rows.addRow(tr("Seed of the random numbers"), self.seed)
        super().__init__(parent, tr("Probability of interference (BT.2136)"), form)

    def check(self) -> None:
        """Read the fields. The number of independent states may be blank."""
        label = tr("Independent states in an hour (12)")
        is_given = self.states.text().strip()
        states = read_number(self.states, label, 1, 1e12) if is_given else None
        self.trials = CellSimulationOptions(
            events=self.events.value(),
            seed=self.seed.value(),
            terminals=self.terminals.value(),
            states=states,
        )
