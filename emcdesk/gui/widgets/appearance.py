"""The light and the dark theme. The map keeps its own colours in both."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette

Role = QPalette.ColorRole

THEMES = ("system", "light", "dark")
_COLOURS = {  # light, then dark
    (Role.Window,): ("#f1f2f4", "#2b2d31"),
    (Role.Button,): ("#f1f2f4", "#44474e"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#393c42"),  # Fusion's outlines are dark
    (Role.AlternateBase,): ("#f6f7f9", "#34373c"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#16181c", "#e3e5e8"),
    (Role.PlaceholderText,): ("#767b84", "#a2a7b0"),
    (Role.Highlight, Role.Accent): ("#2f6fd0", "#3d7de0"),
    (Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (Role.Link,): ("#1f5fbf", "#7db1ff"),
}


def apply_theme(theme: str) -> None:
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = theme == "dark" or (theme == "system" and system_is_dark)
    palette = QPalette(QColor(_COLOURS[Role.Button,][dark]), QColor(_COLOURS[Role.Window,][dark]))
    for roles, colours in _COLOURS.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8a8e96"))
    QGuiApplication.setPalette(palette)
