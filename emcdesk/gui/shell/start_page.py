"""What the window shows until a study is open."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QCommandLinkButton,
    QGridLayout,
    QLabel,
    QListWidget,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.shell.help import purpose_text
from emcdesk.gui.state.preferences import recent_projects
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.model.language import tr

_COLUMN_WIDTH_PX = 400


class StartPage(QWidget):
    """Offers a button for each way to begin, and the list of recent projects."""

    def __init__(self, actions: Sequence[QAction], open_project: Callable[[Path], None]) -> None:
        super().__init__()
        title = QLabel("emcdesk")
        title.setStyleSheet("font-size: 26pt")
        self.buttons = {
            action: QCommandLinkButton(action.text(), action.statusTip()) for action in actions
        }
        button_column = QVBoxLayout()
        for action, button in self.buttons.items():
            button.setFixedWidth(_COLUMN_WIDTH_PX)
            button.clicked.connect(action.trigger)
            action.changed.connect(self._copy_icons)
            button_column.addWidget(button)
        paths = recent_projects()
        self.recent = QListWidget()
        self.recent.setSpacing(2)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.addItems([f"{path.stem}\n{path.parent}" for path in paths])
        self.recent.setFixedWidth(_COLUMN_WIDTH_PX)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.activated.connect(lambda index: open_project(paths[index.row()]))

        grid = QGridLayout(self)
        grid.setHorizontalSpacing(24)
        grid.addWidget(title, 1, 1, 1, 2)
        grid.addWidget(plain_label(purpose_text()), 2, 1, 1, 2)
        grid.setRowMinimumHeight(3, 20)
        grid.addWidget(plain_label(tr("Start"), bold=True), 4, 1)
        grid.addWidget(plain_label(tr("Recent projects"), bold=True), 4, 2)
        grid.addLayout(button_column, 5, 1)
        grid.addWidget(self.recent, 5, 2)
        grid.setRowMinimumHeight(6, 20)
        hint = tr("Or drop a project here, or the station lists and terrain of a new study.")
        grid.addWidget(plain_label(hint), 7, 1, 1, 2)
        # The empty rows and columns at the edges keep the content a little above the middle.
        grid.setRowStretch(0, 2)
        grid.setRowStretch(8, 3)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(3, 1)

    def _copy_icons(self) -> None:
        for action, button in self.buttons.items():
            button.setIcon(action.icon())
