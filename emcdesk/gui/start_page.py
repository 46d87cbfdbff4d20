"""What the window shows until a study is open."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QListWidget, QPushButton, QVBoxLayout, QWidget

from emcdesk.gui.remembered import recent_projects
from emcdesk.model.language import tr


class StartPage(QWidget):
    def __init__(self, actions: Sequence[QAction], open_project: Callable[[Path], None]) -> None:
        super().__init__()
        layout, centre = QVBoxLayout(self), Qt.AlignmentFlag.AlignHCenter
        title = QLabel("emcdesk")
        title.setStyleSheet("font-size: 26pt")
        purpose = tr(
            "Compatibility of TV with LTE and 5G at 700/800 MHz, by GKRCh methodology 20-56-02-1."
        )
        layout.addStretch(2)
        layout.addWidget(title, alignment=centre)
        layout.addWidget(QLabel(purpose), alignment=centre)
        layout.addSpacing(24)
        for action in actions:
            button = QPushButton(action.text())
            button.setMinimumSize(300, 36)
            button.clicked.connect(action.trigger)
            layout.addWidget(button, alignment=centre)
        self.recent = QListWidget()
        if paths := recent_projects():
            self.recent.addItems([f"{path.stem}   —   {path.parent}" for path in paths])
            self.recent.setFixedSize(560, len(paths) * self.recent.sizeHintForRow(0) + 8)
            self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.recent.activated.connect(lambda index: open_project(paths[index.row()]))
            layout.addSpacing(24)
            layout.addWidget(QLabel(tr("Recent projects")), alignment=centre)
            layout.addWidget(self.recent, alignment=centre)
        layout.addStretch(3)
