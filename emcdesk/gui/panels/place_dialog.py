"""Asks for a place by its coordinates, such as those of a complaint or a measurement."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from emcdesk.files.tables.angles import Axis, parse_angle
from emcdesk.gui.widgets.basic import angle_hint
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError, require_within
from emcdesk.model.language import tr
from emcdesk.model.messages import placed


def _degrees_in(editor: QLineEdit, axis: Axis, label: str, limit_deg: float) -> float:
    try:
        degrees = parse_angle(editor.text(), axis)
    except ValueError as error:
        raise InputError(placed(label, error)) from None
    require_within(label, degrees, -limit_deg, limit_deg)
    return degrees


class PlaceDialog(FormDialog):
    """Asks for a point. Once it is accepted, ``place`` holds the latitude and the longitude."""

    def __init__(self, parent: QWidget) -> None:
        self.lat = QLineEdit(placeholderText=angle_hint())
        self.lon = QLineEdit(placeholderText=angle_hint())
        form = QWidget()
        rows = QFormLayout(form)
        rows.addRow(tr("Latitude, °"), self.lat)
        rows.addRow(tr("Longitude, °"), self.lon)
        form.setMinimumWidth(400)
        super().__init__(parent, tr("A point in WGS 84"), form)

    def check(self) -> None:
        """Read the two coordinates into ``place``."""
        self.place = (
            _degrees_in(self.lat, "lat", tr("Latitude, °"), 80),
            _degrees_in(self.lon, "lon", tr("Longitude, °"), 180),
        )
