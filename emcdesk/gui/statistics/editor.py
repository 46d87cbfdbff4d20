"""The scenario editor: a form and a text of the same scenario, checked as it is typed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QFontDatabase, QTextCursor
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.statistics import saved
from emcdesk.engine.statistics.simulation import read_series, simulate
from emcdesk.files.base.disk import write_text
from emcdesk.files.scenarios import example_scenarios, scenario_text
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.statistics.editing import with_interferer, with_typed
from emcdesk.gui.statistics.form import KeyForm
from emcdesk.gui.statistics.results import ResultsView
from emcdesk.gui.widgets.basic import ask, button_box, error_label, plain_label, showing_errors
from emcdesk.gui.widgets.file_pickers import ask_file, ask_new_file
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.statistical.scenario.form_keys import KeyPath, key_tree
from emcdesk.statistical.scenario.reading import ScenarioSeries, parse

_PAUSE_MS = 250
_FILE_FILTER = "TOML (*.toml)"


class ScenarioEditor(QDialog):
    """Edits and runs Monte Carlo scenarios.

    It also works while no study is open.
    A scenario then has no stations and no terrain, and cannot be stored in a project.
    """

    def __init__(self, parent: QWidget, study: OpenStudy) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Monte Carlo scenarios"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._study = study
        self._name = ""
        self._stored_text = ""
        self.name = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.form = KeyForm()
        self.text = QPlainTextEdit(lineWrapMode=QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.fault = error_label()
        self.meaning = plain_label()
        self.results = ResultsView()
        self._check_timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self.buttons = self._make_buttons()
        self._lay_out()
        self._check_timer.timeout.connect(self._check)
        self.text.textChanged.connect(self._check_timer.start)
        self.text.textChanged.connect(self.results.mark_stale)
        self.form.typed.connect(self._take_typed, Qt.ConnectionType.QueuedConnection)
        self.form.chosen.connect(self.results.show_key)
        self.form.chosen.connect(lambda key: self.meaning.setText(key.meaning))
        self.name.activated.connect(self._choose_saved)
        if study.project and study.project.scenarios:
            self._load(study.project.scenarios[0].name, study.project.scenarios[0].text)
        else:
            self._open(next(iter(example_scenarios().values())))

    def _make_buttons(self) -> dict[str, QPushButton]:
        def button(text: str, action: Callable[[], object]) -> QPushButton:
            widget = QPushButton(text, autoDefault=False)
            widget.clicked.connect(lambda: self._run_reporting_errors(action))
            return widget

        buttons = {
            "examples": QPushButton(tr("Examples"), autoDefault=False),
            "open": button(tr("Open…"), self._ask_to_open),
            "save_as": button(tr("Save as…"), self._save_as),
            "keep": button(tr("Keep in the project"), self._store_in_project),
            "remove": button(tr("Remove"), self._remove),
            "add": button(tr("Add an interferer"), self._add_interferer),
            "run": button(tr("Run"), self._run),
        }
        examples = QMenu(self)
        for name, path in example_scenarios().items():
            examples.addAction(name, partial(self._run_reporting_errors, partial(self._open, path)))
        buttons["examples"].setMenu(examples)
        buttons["run"].setShortcut("F5")
        return buttons

    def _lay_out(self) -> None:
        self.pages = QTabWidget(documentMode=True)
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.form, 1)
        column.addWidget(self.meaning)
        self.meaning.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.meaning.setText(tr("Click a value to change it. Its list offers distributions."))
        self.pages.addTab(page, tr("Keys"))
        self.pages.addTab(self.text, tr("Text"))
        top = QHBoxLayout()
        bottom = QHBoxLayout()
        halves = QSplitter(childrenCollapsible=False)
        top.addWidget(QLabel(tr("Scenario")))
        top.addWidget(self.name, 1)
        for name in ("keep", "remove", "examples", "open", "save_as"):
            top.addWidget(self.buttons[name])
        halves.addWidget(self.pages)
        halves.addWidget(self.results)
        halves.setSizes([580, 620])
        close = button_box(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        close.buttons()[0].setProperty("autoDefault", False)
        for part, stretch in ((self.buttons["add"], 0), (close, 1), (self.buttons["run"], 0)):
            bottom.addWidget(part, stretch)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(halves, 1)
        layout.addWidget(self.fault)
        layout.addLayout(bottom)
        screen_size = self.screen().availableSize() * 0.88
        self.resize(min(screen_size.width(), 1400), min(screen_size.height(), 850))

    @property
    def _text(self) -> str:
        return self.text.toPlainText()

    def _run_reporting_errors(self, action: Callable[[], object]) -> None:
        with showing_errors(self):
            action()

    def _list_saved(self, name: str) -> None:
        """List the project's scenarios, and show ``name`` as that of the one being edited."""
        project = self._study.project
        self.name.clear()
        self.name.addItems([scenario.name for scenario in project.scenarios] if project else [])
        self.name.setCurrentIndex(self.name.findText(name))
        self.name.setEditText(name)
        self._name = name
        self.buttons["keep"].setEnabled(project is not None)
        self.buttons["remove"].setEnabled(self.name.findText(name) >= 0)

    def _may_discard(self) -> bool:
        question = tr("The changes to this scenario are not kept. Discard them?")
        return self._text == self._stored_text or ask(self, question, tr("Discard")) == 0

    def _load(self, name: str, text: str) -> None:
        if not self._may_discard():
            self._list_saved(self._name)
            return
        self.text.setPlainText(text)
        self._stored_text = self._text
        self._list_saved(name)
        self.form.reset_keys()
        self.results.show_outcome(None)
        self._check()

    def _open(self, path: Path) -> None:
        self._load(path.stem, scenario_text(path, lambda _: None))

    def _ask_to_open(self) -> None:
        if path := ask_file(self, self.windowTitle(), _FILE_FILTER):
            self._open(path)

    def _choose_saved(self, number: int) -> None:
        chosen = self._study.present.scenarios[number]
        if chosen.name != self._name:
            self._load(chosen.name, chosen.text)

    def _save_as(self) -> None:
        folder = self._study.path.parent if self._study.path else Path()
        if path := ask_new_file(self, self.windowTitle(), folder / "scenario.toml", _FILE_FILTER):
            write_text(path, self._text)
            self._stored_text = self._text

    def _store_in_project(self) -> None:
        name = self.name.currentText().strip()
        question = tr('The project has another scenario named "{name}".', name=name)
        is_another = self.name.findText(name) >= 0 and not (
            name == self._name and self._is_from_project
        )
        if is_another and ask(self, question, tr("Replace")) is None:
            return
        project = saved.with_scenario(self._study.present, name, self._text)
        self._study.revise(project, tr("keeping a scenario"))
        self._stored_text = self._text
        self._list_saved(name)

    @property
    def _is_from_project(self) -> bool:
        """Whether what is being edited came from the project."""
        return any(scenario.text == self._stored_text for scenario in self._study.present.scenarios)

    def _remove(self) -> None:
        project = saved.without_scenario(self._study.present, self._name)
        self._study.revise(project, tr("removing a scenario"))
        self._list_saved(self._name)

    def _add_interferer(self) -> None:
        self._rewrite(with_interferer(self._text))

    def _take_typed(self, path: KeyPath, typed: str) -> None:
        self._run_reporting_errors(lambda: self._rewrite(with_typed(self._text, path, typed)))

    def _rewrite(self, text: str) -> None:
        """Replace the whole text, as one step that the text editor can undo."""
        cursor = self.text.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(text)
        self._check()

    def _check(self) -> ScenarioSeries | None:
        """Read the text, and return its series of scenarios or show its fault.

        The form is disabled while the text is not valid TOML.
        """
        self._check_timer.stop()
        keys = None
        try:
            keys = key_tree(parse(self._text))
            self.form.show_keys(keys)
            series = read_series(self._text, self._study.project)
        except InputError as error:
            self.fault.setText(message_of(error))
            return None
        finally:
            self.form.setEnabled(keys is not None)
        self.fault.clear()
        return series

    def _run(self) -> None:
        self.buttons["run"].setFocus()  # ends an edit in the form
        QApplication.sendPostedEvents(self)
        if series := self._check():
            compute = partial(simulate, series, self._study.project)
            try:
                self.results.show_outcome(wait_for(self, tr("Simulating"), compute))
            except InputError as error:
                self.fault.setText(message_of(error))

    def reject(self) -> None:
        """Close the editor, but first ask whether changes that are not stored may be discarded."""
        if self._may_discard():
            super().reject()
