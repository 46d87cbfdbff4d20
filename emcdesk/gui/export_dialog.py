"""The dialogs that export a result for a GIS, and the current view as a picture."""

import io
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap, QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QToolButton,
    QWidget,
)

from emcdesk.engine.work import Work
from emcdesk.files.result import Layers, Result
from emcdesk.files.targets import require_export_folder
from emcdesk.gui.output_dialog import OutputDialog, usual_name
from emcdesk.gui.paths import ask_folder
from emcdesk.gui.widgets import plain_label
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import View
from emcdesk.report.exports import USUAL_POINTS, ExportFormat, export_result
from emcdesk.report.outlines import Bounds
from emcdesk.report.pictures import PICTURE_SUFFIXES, draw_view, view_of, write_view
from emcdesk.report.themes import Theme

_PREVIEW_PX = (760, 540)


class ExportDialog(OutputDialog):
    def __init__(
        self, parent: QWidget | None, project: Project, result: Result, project_path: Path | None
    ) -> None:
        super().__init__(parent, tr("Export for a GIS"))
        self._project, self._result, self._project_path = project, result, project_path
        titles: dict[ExportFormat, str] = {
            "cog": tr("GeoTIFF (COG): every map as a raster"),
            "gpkg": tr("GeoPackage: stations, zones, coverage, failing areas, control points"),
            "mif": tr("MapInfo MIF/MID: the same layers"),
            "kmz": tr("KMZ: the same layers and the maps, for Google Earth"),
            "csv": tr("CSV: control points"),
        }
        self.formats = {kind: QCheckBox(title) for kind, title in titles.items()}
        for kind, box in self.formats.items():
            box.setChecked(kind in ("cog", "gpkg"))
            self.rows.addRow(box)
        self.points = QSpinBox(minimum=0, maximum=100_000_000, singleStep=1000)
        usual = tr("all in CSV, {kmz} in KMZ, else {gpkg}", **USUAL_POINTS)
        self.points.setSpecialValueText(usual)
        self.rows.addRow(tr("Worst points of each service"), self.points)
        self.folder, browse = QLineEdit(f"{usual_name(project_path)}-gis"), QToolButton()
        browse.setText("…")
        browse.clicked.connect(self._browse)
        place = QHBoxLayout()
        place.addWidget(self.folder)
        place.addWidget(browse)
        self.rows.addRow(tr("Folder"), place)
        self.rows.addRow(plain_label(tr("Files of the same names are replaced; others stay.")))
        self.save_button.setText(tr("Save"))
        self.setMinimumWidth(640)

    def save(self) -> None:
        formats = [kind for kind, box in self.formats.items() if box.isChecked()]
        if not formats:
            raise InputError(tr("Choose at least one format."))
        if not self.folder.text().strip():
            raise InputError(f"{tr('Folder')}: {tr('a value is required.')}")
        usual = usual_name(self._project_path)
        folder = usual.parent / Path(self.folder.text().strip()).expanduser()
        require_export_folder(folder, self._project_path)
        study, most = (self._project, self._result), self.points.value() or None
        self.write(lambda work: export_result(*study, formats, folder / usual.name, work, most))

    def _browse(self) -> None:
        if folder := ask_folder(self, self.windowTitle(), self.folder.text()):
            self.folder.setText(str(folder))


class ViewExportDialog(OutputDialog):
    def __init__(
        self,
        parent: QWidget | None,
        project: Project,
        result: Result | None,
        layer: tuple[Theme, Layers] | None,
        bounds_m: Bounds,
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, tr("Export the view"))
        self._project, self._result, self._project_path = project, result, project_path
        self._view = view_of(result, layer, bounds_m)
        self.title, self.format, self.paper = QLineEdit(self._view.title), QComboBox(), QComboBox()
        self.title.setMinimumWidth(300)
        self.title.setCursorPosition(0)
        for suffix in PICTURE_SUFFIXES:
            self.format.addItem(suffix[1:].upper(), suffix)
        for size in ("a4", "a3"):
            self.paper.addItem(size.upper(), size)
        self.zones = QCheckBox(tr("Sector zones"))
        self.zones.setChecked(True)
        self.rows.addRow(tr("Title"), self.title)
        self.rows.addRow(tr("Format"), self.format)
        self.rows.addRow(tr("Paper"), self.paper)
        self.rows.addRow(self.zones)
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setMinimumSize(*_PREVIEW_PX)
        self.body.addWidget(self.preview, 1)
        self._previewed: object = None
        for changed in (self.title.editingFinished, self.paper.activated, self.zones.toggled):
            changed.connect(self.show_preview)

    def view(self) -> View:
        return self._view._replace(title=self.title.text(), zones=self.zones.isChecked())

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.show_preview()

    def show_preview(self) -> None:
        study, view, size = (self._project, self._result), self.view(), self.paper.currentData()
        wanted = (view.title, view.zones, size)
        if wanted == self._previewed or not (self.isVisible() and self.form.isEnabled()):
            return
        self._previewed, ratio = wanted, self.devicePixelRatioF()

        def draw(work: Work) -> bytes:
            image, stream = draw_view(*study, view, size, work).rendered(), io.BytesIO()
            image.thumbnail((ratio * _PREVIEW_PX[0], ratio * _PREVIEW_PX[1]))
            image.save(stream, "PNG", compress_level=1)
            return stream.getvalue()

        self.prepare(draw, self._show_picture)

    def save(self) -> None:
        usual = usual_name(self._project_path)
        if path := self.ask_file(usual.with_name(f"{usual.name}-map"), self.format.currentData()):
            self.save_as(path)

    def save_as(self, out: Path) -> None:
        study, view, size = (self._project, self._result), self.view(), self.paper.currentData()
        self.write(lambda work: write_view(*study, view, size, out, work))

    def _show_picture(self, png: bytes) -> None:
        picture = QPixmap()
        picture.loadFromData(png)
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(picture)
