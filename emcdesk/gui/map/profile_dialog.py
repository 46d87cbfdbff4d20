"""The window with the profile between two points of the map."""

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QDialog, QDoubleSpinBox, QGridLayout, QLabel, QVBoxLayout, QWidget

from emcdesk.engine.points.free_path import ground_between, least_clearance
from emcdesk.engine.points.path_view import GroundProfile, PathView
from emcdesk.gkrch.criteria import transmit_block
from emcdesk.gui.map.tools import ProfileEnd
from emcdesk.gui.state.coordinates import place_text
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import error_label, plain_label
from emcdesk.gui.widgets.profile_view import ProfileView
from emcdesk.model.language import current_language, tr
from emcdesk.model.messages import joined
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel

_START_HEIGHT_M = 30.0  # a usual mast
_END_HEIGHT_M = 10.0  # a viewer's aerial on a roof
_FREQUENCY_MHZ = 700.0


def _number_box(low: float, high: float, value: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=1, minimum=low, maximum=high, value=value)
    box.setLocale(QLocale(current_language()))
    return box


def _frequency_mhz(station: TvStation | Sector) -> float:
    if isinstance(station, TvStation):
        return tv_channel(station.channel).centre_mhz
    return transmit_block(station, MobileEnd.BS).centre_mhz


def _clearance_text(path: PathView) -> str:
    clearance = least_clearance(path)
    if clearance is None:
        return tr("The clearance is unknown, since there is too little terrain on this path.")
    values = {"km": clearance.d_km, "height": abs(clearance.height_m)}
    if clearance.height_m < 0.0:
        return tr(
            "No line of sight: at {km:.2f} km the ray passes {height:.1f} m too low.", **values
        )
    return tr(
        "Line of sight. The tightest point is at {km:.2f} km, with a clearance of {height:.1f} m, "
        "or {radii:.2f} of the Fresnel zone's radius.",
        radii=clearance.radii,
        **values,
    )


class ProfileDialog(QDialog):
    """Shows the ground, the clutter, the ray and its Fresnel zone between the points A and B.

    It stays open beside the map. The ray follows the heights and the frequency as they are typed.
    """

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Profile between two points"))
        self.jobs = Jobs(self)
        self._ground: GroundProfile | None = None
        self.places = plain_label(), plain_label()
        self.heights = _number_box(0, 3000, _START_HEIGHT_M), _number_box(0, 3000, _END_HEIGHT_M)
        self.frequency = _number_box(30, 6000, _FREQUENCY_MHZ)
        self.view = ProfileView()
        self.view.plot().setLabel("bottom", tr("From A, km"))
        self.clearance = plain_label()
        self.fault = error_label()

        form = QGridLayout()
        form.setColumnStretch(0, 1)
        for row, (place, height) in enumerate(zip(self.places, self.heights, strict=True)):
            form.addWidget(place, row, 0)
            form.addWidget(QLabel(tr("Height above ground, m")), row, 1)
            form.addWidget(height, row, 2)
        form.addWidget(QLabel(tr("Frequency, MHz")), 2, 1)
        form.addWidget(self.frequency, 2, 2)
        layout = QVBoxLayout(self)
        layout.addLayout(form)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.clearance)
        layout.addWidget(self.fault)
        self.resize(720, 400)

        for box in (*self.heights, self.frequency):
            box.valueChanged.connect(self._draw)
        self.jobs.failed.connect(self._show_fault)

    def show_between(self, project: Project, start: ProfileEnd, end: ProfileEnd) -> None:
        """Trace a new profile in the background. An end at a mast takes its antenna's height."""
        self._ground = None
        self.view.hide()
        self.fault.setText("")
        self.clearance.setText(tr("Reading the terrain"))
        for letter, point, label, height in zip(
            "AB", (start, end), self.places, self.heights, strict=True
        ):
            where = point.station.id if point.station else place_text(*point.place)
            label.setText(joined(": ", [letter, where]))
            if point.station:
                height.setValue(point.station.height_m)
        if station := start.station or end.station:
            self.frequency.setValue(_frequency_mhz(station))
        self.jobs.start(
            lambda work: ground_between(project, start.place, end.place, work), self._show_ground
        )
        self.show()

    def _show_ground(self, ground: GroundProfile) -> None:
        self._ground = ground
        self.view.show()
        self._draw()

    def _show_fault(self, message: str) -> None:
        self.clearance.setText("")
        self.fault.setText(message)

    def _draw(self) -> None:
        if self._ground:
            start_m, end_m = (box.value() for box in self.heights)
            path = self._ground.with_ray(start_m, end_m, self.frequency.value())
            self.view.show_path("A – B", path)
            self.clearance.setText(_clearance_text(path))
