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

from emcdesk.gui.widgets.basic import add_command, as_plain_tip
from emcdesk.gui.widgets.table_view import Index
from emcdesk.model.language import tr
from emcdesk.statistical.scenario.form_keys import Key, KeyPath, as_toml


def _shown(value: object) -> str:
    return "" if value in (None, ()) else value if isinstance(value, str) else as_toml(value)


def _offers(key: Key) -> list[str]:
    """Its words; or each kind of distribution, round its present value."""
    if not key.is_drawn:
        return list(key.choices)
    x = next((v for v in (key.given, key.default) if isinstance(v, int | float)), 0.0)
    kinds: dict[str, dict[str, object]] = {
        "gaussian": {"mean": x, "sigma": 1},
        "uniform": {"min": x, "max": x + 1},
        "rayleigh": {"sigma": 1, "min": x},
        "discrete": {"values": [x, x + 1], "weights": [1, 1]},
        "user-defined": {"cdf": [[x, 0], [x + 1, 1]]},
    }
    return [as_toml({"distribution": kind} | keys) for kind, keys in kinds.items()]


def _is_outermost(path: KeyPath) -> bool:
    return len(path) == 1 or isinstance(path[-1], int)


class _Row(QTreeWidgetItem):
    key: Key


class _Values(QStyledItemDelegate):
    def __init__(self, form: "KeyForm") -> None:
        super().__init__(form)
        self._form = form

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.addItems(_offers(self._form.key_at(index)))
        box.setCompleter(None)  # type: ignore[arg-type]
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setEditText(_shown(self._form.key_at(index).given))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        key, typed = self._form.key_at(index), editor.currentText().strip()
        if typed != _shown(key.given):
            self._form.typed.emit(key.path, typed)


class KeyForm(QTreeWidget):
    typed = Signal(object, str)  # a key's path, and its new value or nothing
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[KeyPath, _Row] = {}
        self.setHeaderLabels([tr("Key"), tr("Value")])
        self.setColumnWidth(0, 230)
        self.setUniformRowHeights(True)
        self.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        self.setItemDelegateForColumn(1, _Values(self))
        self.itemActivated.connect(self._edit)
        self.itemClicked.connect(lambda row, column: self._edit(row) if column else None)
        self.currentItemChanged.connect(lambda row: self.chosen.emit(row.key) if row else None)
        add_command(self, tr("Remove"), QKeySequence.StandardKey.Delete, self._remove)

    def key_at(self, index: Index) -> Key:
        row = self.itemFromIndex(index)
        assert isinstance(row, _Row)
        return row.key

    def _edit(self, row: _Row) -> None:
        if not row.key.children:
            self.editItem(row, 1)

    def _remove(self) -> None:
        if isinstance(row := self.currentItem(), _Row) and row.key.given is not None:
            self.typed.emit(row.key.path, "")

    def show_keys(self, keys: tuple[Key, ...]) -> None:
        """What was open, chosen and in view stays so."""
        is_open = {path: row.isExpanded() for path, row in self.rows.items()}
        current, scrolled = self.currentItem(), self.verticalScrollBar().value()
        chosen = current.key.path if isinstance(current, _Row) else None
        self.clear()
        self.rows = dict(self._fill(self.invisibleRootItem(), keys))
        for path, row in self.rows.items():
            row.setExpanded(is_open.get(path, _is_outermost(path) and row.key.given is not None))
        if chosen in self.rows:
            self.setCurrentItem(self.rows[chosen])
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def forget(self) -> None:
        self.rows = {}
        self.clear()

    def _fill(
        self, parent: QTreeWidgetItem, keys: tuple[Key, ...]
    ) -> Iterator[tuple[KeyPath, _Row]]:
        for key in keys:
            last, value = key.path[-1], _shown(key.default if key.given is None else key.given)
            name = f"{key.path[-2]}.{last + 1}" if isinstance(last, int) else last
            row = _Row(parent, [name, "" if key.children and _is_outermost(key.path) else value])
            row.key = key
            row.setFlags(row.flags() | Qt.ItemFlag.ItemIsEditable)
            row.setToolTip(0, as_plain_tip(key.meaning))
            row.setToolTip(1, as_plain_tip(row.text(1)))
            if key.given is None:
                for column in (0, 1):
                    row.setForeground(column, self.palette().placeholderText())
            yield key.path, row
            yield from self._fill(row, key.children)
