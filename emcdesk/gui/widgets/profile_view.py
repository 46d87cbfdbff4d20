"""The profile of one path under its name and length."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.engine.points.path_view import PathView
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.model.language import tr

if TYPE_CHECKING:
    from emcdesk.gui.widgets.profile_plot import ProfilePlot


class ProfileView(QWidget):
    """Shows the plot of a path's profile, with a caption above it."""

    def __init__(self) -> None:
        super().__init__()
        self.path: PathView | None = None
        self.caption = plain_label()
        self.caption.setWordWrap(False)
        self.caption.setMinimumWidth(50)
        self._plot: ProfilePlot | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 2, 0, 0)
        self._column.setSpacing(2)
        self._column.addWidget(self.caption)

    def plot(self) -> "ProfilePlot":
        """Return the plot. It is made at the first call, so the start page does not wait for it."""
        from emcdesk.gui.widgets.profile_plot import ProfilePlot

        if self._plot is None:
            self._plot = ProfilePlot()
            self._column.addWidget(self._plot, 1)
        return self._plot

    def show_path(self, title: str, path: PathView) -> None:
        """Plot a path, and caption it with its title and length."""
        self.path = path
        self.caption.setText(tr("{name}: {km:.2f} km", name=title, km=path.d_km[-1]))
        self.plot().show_path(path)
