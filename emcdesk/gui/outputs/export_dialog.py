"""The dialogs that export a result or a difference for a GIS, and the view as a picture."""

import io
from collections.abc import Collection
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap, QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.files.project.targets import require_export_folder
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.file_pickers import ask_folder
from emcdesk.gui.widgets.output_dialog import OutputDialog, usual_name
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import View
from emcdesk.report.difference.comparison import Comparison
from emcdesk.report.difference.exports import USUAL_FORMATS, DifferenceFormat, export_difference
from emcdesk.report.difference.maps import other_cells_text
from emcdesk.report.difference.tables import verdicts_text
from emcdesk.report.exports import USUAL_POINTS, ExportFormat, export_result
from emcdesk.report.maps.themes import overview
from emcdesk.report.pictures import PICTURE_SUFFIXES, draw_view, view_of, write_view

Format = TypeVar("Format")

_PREVIEW_PX = (760, 540)


class _FolderDialog(OutputDialog, Generic[Format]):
    """Any of several formats, into one folder."""

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        titles: dict[Format, str],
        usual: Collection[Format],
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, title)
        self._project_path, self.usual_name = project_path, usual_name(project_path)
        self.formats = {kind: QCheckBox(title) for kind, title in titles.items()}
        for kind, box in self.formats.items():
            box.setChecked(kind in usual)
            self.rows.addRow(box)
        self.folder, browse = QLineEdit(), QPushButton(tr("Folder…"), autoDefault=False)
        browse.clicked.connect(self._browse)
        place = QHBoxLayout()
        place.addWidget(self.folder)
        place.addWidget(browse)
        self.rows.addRow(tr("Folder"), place)
        self.rows.addRow(plain_label(tr("Files of the same names are replaced; others stay.")))
        self.save_button.setText(tr("Save"))
        self.setMinimumWidth(680)

    def chosen(self) -> tuple[list[Format], Path]:
        """The formats and the folder."""
        formats = [kind for kind, box in self.formats.items() if box.isChecked()]
        if not formats:
            raise InputError(tr("Choose at least one format."))
        if not self.folder.text().strip():
            raise InputError(placed(tr("Folder"), tr("a value is required.")))
        folder = self.usual_name.parent / Path(self.folder.text().strip()).expanduser()
        require_export_folder(folder, self._project_path)
        return formats, folder

    def _browse(self) -> None:
        if folder := ask_folder(self, self.windowTitle(), self.folder.text()):
            self.folder.setText(str(folder))


class ExportDialog(_FolderDialog[ExportFormat]):
    def __init__(
        self, parent: QWidget | None, project: Project, result: Result, project_path: Path | None
    ) -> None:
        titles: dict[ExportFormat, str] = {
            "cog": tr("GeoTIFF (COG): every map as a raster"),
            "gpkg": tr("GeoPackage: stations, zones, coverage, failing areas, control points"),
            "mif": tr("MapInfo MIF/MID: the same layers"),
            "kmz": tr("KMZ: the same layers and the maps, for Google Earth"),
            "csv": tr("CSV: control points"),
        }
        super().__init__(parent, tr("Export for a GIS"), titles, ("cog", "gpkg"), project_path)
        self._study = project, result
        self.points = QSpinBox(minimum=0, maximum=100_000_000, singleStep=1000)
        usual = tr("all in CSV, {kmz} in KMZ, else {gpkg}", **USUAL_POINTS)
        self.points.setSpecialValueText(usual)
        self.rows.insertRow(len(titles), tr("Worst points of each service"), self.points)
        self.folder.setText(f"{self.usual_name}-gis")

    def save(self) -> None:
        (formats, folder), most = self.chosen(), self.points.value() or None
        name = folder / self.usual_name.name
        self.write(lambda work: export_result(*self._study, formats, name, work, most))


class DifferenceDialog(_FolderDialog[DifferenceFormat]):
    def __init__(self, parent: QWidget, comparison: Comparison, project_path: Path) -> None:
        titles: dict[DifferenceFormat, str] = {
            "xlsx": tr("XLSX: the edits, and the margins and areas before and after"),
            "png": tr("PNG: maps of the cells that are mended or newly fail"),
            "cog": tr("GeoTIFF (COG): those cells, and the change of the margin"),
            "gpkg": tr("GeoPackage: those cells as polygons"),
            "mif": tr("MapInfo MIF/MID: the same polygons"),
        }
        usual = USUAL_FORMATS if comparison.has_maps else ("xlsx",)
        super().__init__(parent, tr("Export the difference"), titles, usual, project_path)
        self._comparison = comparison
        summaries = comparison.before.result.summary, comparison.after.result.summary
        self.rows.insertRow(0, plain_label(verdicts_text(*summaries), bold=True))
        if not comparison.has_maps:
            self.rows.insertRow(1, plain_label(other_cells_text()))
            for kind, box in self.formats.items():
                box.setEnabled(kind in usual)
        self.folder.setText(f"{self.usual_name}-difference")

    def save(self) -> None:
        formats, folder = self.chosen()
        name = folder / "difference"
        self.write(lambda work: export_difference(self._comparison, formats, name, work))


class ViewExportDialog(OutputDialog):
    def __init__(
        self,
        parent: QWidget | None,
        project: Project,
        result: Result | None,
        view: View,
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, tr("Export the view"))
        self._project, self._result, self._project_path = project, result, project_path
        self._view = view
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
        self.overview = QCheckBox(tr("All checks on one map"))
        self.overview.setEnabled(result is not None)
        self.overview.toggled.connect(
            lambda on: self.title.setText(tr("All checks") if on else view.title)
        )
        self.rows.addRow(self.overview)
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setMinimumSize(*_PREVIEW_PX)
        self.body.addWidget(self.preview, 1)
        self._previewed: object = None
        for changed in (
            self.title.editingFinished,
            self.paper.activated,
            self.zones.toggled,
            self.overview.toggled,
        ):
            changed.connect(self.show_preview)

    def _wanted(self) -> tuple[str, bool, bool]:
        return self.title.text(), self.zones.isChecked(), self.overview.isChecked()

    def _view_with(self, title: str, zones: bool, of_all: bool) -> View:
        """On any thread."""
        view, result = self._view, self._result
        if of_all and result:
            view = view_of(result, overview(result), view.bounds_m)
        return view._replace(title=title, zones=zones)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.show_preview()

    def show_preview(self) -> None:
        study, wanted, size = (
            (self._project, self._result),
            self._wanted(),
            self.paper.currentData(),
        )
        if (wanted, size) == self._previewed or not (self.isVisible() and self.form.isEnabled()):
            return
        self._previewed, ratio = (wanted, size), self.devicePixelRatioF()

        def draw(work: Work) -> bytes:
            view = self._view_with(*wanted)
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
        study, wanted, size = (
            (self._project, self._result),
            self._wanted(),
            self.paper.currentData(),
        )
        self.write(lambda work: write_view(*study, self._view_with(*wanted), size, out, work))

    def _show_picture(self, png: bytes) -> None:
        picture = QPixmap()
        picture.loadFromData(png)
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(picture)
