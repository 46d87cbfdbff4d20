"""The dialog that edits the policy by which an application is decided."""

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QLineEdit,
    QWidget,
)

from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import format_number, tr
from emcdesk.model.messages import placed
from emcdesk.model.policy import REMEDIES, Policy
from emcdesk.model.values import FieldError
from emcdesk.report.tables.policy import own_risk_words, policy_titles, remedy_titles


class PolicyDialog(FormDialog):
    """Changes a policy. Once it is accepted, ``policy`` is the new one.

    A blank number returns to its default, which the empty field shows.
    """

    def __init__(self, parent: QWidget, policy: Policy) -> None:
        self.policy = policy
        titles = policy_titles()
        kinds = dict.fromkeys([*REMEDIES, *policy.remedies])
        self.remedies = {kind: QCheckBox(remedy_titles()[kind]) for kind in kinds}
        self.own_risk = QComboBox()
        for rule, words in own_risk_words().items():
            self.own_risk.addItem(words, rule)
        self.make_up = QCheckBox()
        others = {"own_risk": self.own_risk, "make_up_filter_loss": self.make_up}
        self.numbers = {
            key: QLineEdit(placeholderText=format_number(default))
            for key, default in Policy()
            if key not in ("remedies", *others)
        }
        group = QGroupBox(titles.pop("remedies"))
        grid = QGridLayout(group)
        for index, box in enumerate(self.remedies.values()):
            grid.addWidget(box, *divmod(index, 2))
        form = QWidget()
        rows = QFormLayout(form)
        rows.addRow(group)
        for key, title in titles.items():
            rows.addRow(title, self.numbers.get(key) or others[key])
        super().__init__(parent, tr("Policy of the decision"), form)
        self.reset = self.buttons.addButton(tr("Defaults"), QDialogButtonBox.ButtonRole.ResetRole)
        self.reset.clicked.connect(lambda: self._show(Policy()))
        self._show(policy)

    def _show(self, policy: Policy) -> None:
        for kind, box in self.remedies.items():
            box.setChecked(kind in policy.remedies)
        self.own_risk.setCurrentIndex(self.own_risk.findData(policy.own_risk))
        self.make_up.setChecked(policy.make_up_filter_loss)
        for key, editor in self.numbers.items():
            editor.setText(format_number(getattr(policy, key), ".10g"))

    def check(self) -> None:
        """Read the form into ``policy``. A key whose value is unchanged stays as it is stored."""
        ticked = [kind for kind, box in self.remedies.items() if box.isChecked()]
        is_same = set(ticked) == set(self.policy.remedies)
        fields: dict[str, object] = {
            "remedies": self.policy.remedies if is_same else ticked,
            "own_risk": self.own_risk.currentData(),
            "make_up_filter_loss": self.make_up.isChecked(),
        }
        fields |= {key: text for key, edit in self.numbers.items() if (text := edit.text().strip())}
        try:
            typed = Policy.build(fields)
        except FieldError as error:
            raise InputError(placed(policy_titles()[error.field], error.cause)) from None
        changes = {key: value for key, value in typed if value != getattr(self.policy, key)}
        self.policy = self.policy.revised(**changes)
