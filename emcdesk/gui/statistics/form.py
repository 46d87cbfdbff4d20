"""A scenario as a tree of all its keys: those that it gives, and in grey those that it could."""

from collections.abc import Iterator

from PySide6.QtCore import QAbstractItemModel, Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from emcdesk.gui.widgets.basic import add_context_command, as_plain_tip
from emcdesk.gui.widgets.table_model import Index
from emcdesk.model.language import tr
from emcdesk.statistical.scenario.form_keys import Key, KeyPath, as_toml


def _value_text(value: object) -> str:
    if value in (None, ()):
        return ""
    return value if isinstance(value, str) else as_toml(value)


def _suggestions(key: Key) -> list[str]:
    """Return a key's choices, or else each kind of distribution around its present value."""
    if not key.may_be_distribution:
        return list(key.choices)
    value = next((each for each in (key.given, key.default) if isinstance(each, int | float)), 0.0)
    distributions: dict[str, dict[str, object]] = {
        "gaussian": {"mean": value, "sigma": 1},
        "uniform": {"min": value, "max": value + 1},
        "rayleigh": {"sigma": 1, "min": value},
        "discrete": {"values": [value, value + 1], "weights": [1, 1]},
        "user-defined": {"cdf": [[value, 0], [value + 1, 1]]},
    }
    return [
        as_toml({"distribution": name} | parameters) for name, parameters in distributions.items()
    ]


def _is_outermost(path: KeyPath) -> bool:
    """Return whether a path is that of a top-level key, or of an item in a list."""
    return len(path) == 1 or isinstance(path[-1], int)


class _KeyRow(QTreeWidgetItem):
    key: Key


class _ValueDelegate(QStyledItemDelegate):
    """Edits a key's value in a drop-down list that also takes typed text."""

    def __init__(self, form: "KeyForm") -> None:
        super().__init__(form)
        self._form = form

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        """Return a list of the values that are suggested for the key."""
        box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.addItems(_suggestions(self._form.key_at(index)))
        box.setCompleter(None)  # type: ignore[arg-type]
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Start from the value that the scenario gives, or from nothing for a default."""
        assert isinstance(editor, QComboBox)
        editor.setEditText(_value_text(self._form.key_at(index).given))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Report a changed value. The tree itself changes when the scenario is read again."""
        assert isinstance(editor, QComboBox)
        key = self._form.key_at(index)
        typed = editor.currentText().strip()
        if typed != _value_text(key.given):
            self._form.typed.emit(key.path, typed)


class KeyForm(QTreeWidget):
    """Shows a scenario's keys as a tree, and reports the values that the user types."""

    typed = Signal(object, str)  # a key's path, and its new text; an empty text removes the key
    chosen = Signal(object)  # the key of the current row

    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[KeyPath, _KeyRow] = {}
        self.setHeaderLabels([tr("Key"), tr("Value")])
        self.setColumnWidth(0, 230)
        self.setUniformRowHeights(True)
        self.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        self.setItemDelegateForColumn(1, _ValueDelegate(self))
        self.itemActivated.connect(self._edit)
        self.itemClicked.connect(lambda row, column: self._edit(row) if column else None)
        self.currentItemChanged.connect(lambda row: self.chosen.emit(row.key) if row else None)
        add_context_command(self, tr("Remove"), QKeySequence.StandardKey.Delete, self._remove)

    def key_at(self, index: Index) -> Key:
        """Return the key of a row."""
        row = self.itemFromIndex(index)
        assert isinstance(row, _KeyRow)
        return row.key

    def _edit(self, row: _KeyRow) -> None:
        if not row.key.children:
            self.editItem(row, 1)

    def _remove(self) -> None:
        if isinstance(row := self.currentItem(), _KeyRow) and row.key.given is not None:
            self.typed.emit(row.key.path, "")

    def show_keys(self, keys: tuple[Key, ...]) -> None:
        """Rebuild the tree, and keep the expanded rows, the current row and the scroll position."""
        is_open = {path: row.isExpanded() for path, row in self.rows.items()}
        current = self.currentItem()
        scroll_position = self.verticalScrollBar().value()
        chosen = current.key.path if isinstance(current, _KeyRow) else None
        self.clear()
        self.rows = dict(self._add_rows(self.invisibleRootItem(), keys))
        for path, row in self.rows.items():
            row.setExpanded(is_open.get(path, _is_outermost(path) and row.key.given is not None))
        if chosen in self.rows:
            self.setCurrentItem(self.rows[chosen])
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scroll_position)

    def reset_keys(self) -> None:
        """Empty the tree, so that the next scenario does not inherit its expanded rows."""
        self.rows = {}
        self.clear()

    def _add_rows(
        self, parent: QTreeWidgetItem, keys: tuple[Key, ...]
    ) -> Iterator[tuple[KeyPath, _KeyRow]]:
        """Add a row for each key and for all its children, and yield each with its path."""
        for key in keys:
            last = key.path[-1]
            value = _value_text(key.default if key.given is None else key.given)
            name = f"{key.path[-2]}.{last + 1}" if isinstance(last, int) else last
            row = _KeyRow(parent, [name, "" if key.children and _is_outermost(key.path) else value])
            row.key = key
            row.setFlags(row.flags() | Qt.ItemFlag.ItemIsEditable)
            row.setToolTip(0, as_plain_tip(key.meaning))
            row.setToolTip(1, as_plain_tip(row.text(1)))
            if key.given is None:
                for column in (0, 1):
                    row.setForeground(column, self.palette().placeholderText())
            yield key.path, row
            yield from self._add_rows(row, key.children)
