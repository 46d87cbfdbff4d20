"""The light and the dark theme. The map keeps its own colours in both."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette

Role = QPalette.ColorRole

_COLOURS = {  # for each group of roles: the light theme's colour, then the dark theme's
    (Role.Window,): ("#f1f2f4", "#2b2d31"),
    (Role.Button,): ("#f1f2f4", "#44474e"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#393c42"),  # Fusion's dark outlines show on it
    (Role.AlternateBase,): ("#f6f7f9", "#34373c"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#16181c", "#e3e5e8"),
    (Role.PlaceholderText,): ("#767b84", "#a2a7b0"),
    (Role.Highlight, Role.Accent): ("#2f6fd0", "#3d7de0"),
    (Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (Role.Link,): ("#1f5fbf", "#7db1ff"),
}
_DISABLED_TEXT_COLOUR = "#8a8e96"


def apply_theme(theme: str) -> None:
    """Give the whole application the palette of a theme: "system", "light" or "dark"."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    is_dark = theme == "dark" or (theme == "system" and system_is_dark)
    colours = {
        role: QColor(dark if is_dark else light)
        for roles, (light, dark) in _COLOURS.items()
        for role in roles
    }
    palette = QPalette(colours[Role.Button], colours[Role.Window])
    for role, colour in colours.items():
        palette.setColor(role, colour)
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(_DISABLED_TEXT_COLOUR))
    QGuiApplication.setPalette(palette)
