"""What the window shows until a study is open."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from emcdesk.model.language import tr


def start_page(actions: Sequence[QAction]) -> QWidget:
    page, centre = QWidget(), Qt.AlignmentFlag.AlignHCenter
    layout = QVBoxLayout(page)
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
    layout.addStretch(3)
    return page
