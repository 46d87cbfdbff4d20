"""The dialogs that export a result, or the difference of two, for a GIS."""

from collections.abc import Collection
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from emcdesk.files.project.result import Result
from emcdesk.files.project.targets import require_export_folder
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.file_pickers import ask_folder
from emcdesk.gui.widgets.output_dialog import OutputDialog, default_stem
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.report.difference.comparison import Comparison
from emcdesk.report.difference.exports import DEFAULT_FORMATS, DifferenceFormat, export_difference
from emcdesk.report.difference.maps import different_grids_text
from emcdesk.report.difference.tables import verdicts_text
from emcdesk.report.exports import DEFAULT_POINT_COUNTS, ExportFormat, export_result

Format = TypeVar("Format")


class _FolderDialog(OutputDialog, Generic[Format]):
    """The base of the dialogs that write any of several formats into one folder."""

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        titles: dict[Format, str],
        checked: Collection[Format],
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, title)
        self._project_path = project_path
        self._stem = default_stem(project_path)
        self.formats = {file_format: QCheckBox(text) for file_format, text in titles.items()}
        for file_format, box in self.formats.items():
            box.setChecked(file_format in checked)
            self.rows.addRow(box)
        self.folder = QLineEdit()
        browse = QPushButton(tr("Folder…"), autoDefault=False)
        browse.clicked.connect(self._browse)
        folder_row = QHBoxLayout()
        folder_row.addWidget(self.folder)
        folder_row.addWidget(browse)
        self.rows.addRow(tr("Folder"), folder_row)
        self.rows.addRow(plain_label(tr("Files of the same names are replaced; others stay.")))
        self.save_button.setText(tr("Save"))
        self.setMinimumWidth(680)

    def _formats_and_folder(self) -> tuple[list[Format], Path]:
        """Return the user's choice. A relative folder is taken from that of the project."""
        formats = [file_format for file_format, box in self.formats.items() if box.isChecked()]
        if not formats:
            raise InputError(tr("Choose at least one format."))
        if not self.folder.text().strip():
            raise InputError(placed(tr("Folder"), tr("a value is required.")))
        folder = self._stem.parent / Path(self.folder.text().strip()).expanduser()
        require_export_folder(folder, self._project_path)
        return formats, folder

    def _browse(self) -> None:
        if folder := ask_folder(self, self.windowTitle(), self.folder.text()):
            self.folder.setText(str(folder))


class ExportDialog(_FolderDialog[ExportFormat]):
    """Exports a result's maps, zones and control points in the formats of a GIS."""

    def __init__(
        self, parent: QWidget | None, project: Project, result: Result, project_path: Path | None
    ) -> None:
        titles: dict[ExportFormat, str] = {
            "cog": tr("GeoTIFF (COG): every map as a raster"),
            "gpkg": tr(
                "GeoPackage: stations, filter zones, settlements, coverage, failing areas, points"
            ),
            "mif": tr("MapInfo MIF/MID: the same layers"),
            "kmz": tr("KMZ: the same layers and the maps, for Google Earth"),
            "csv": tr("CSV: control points and filter zones"),
        }
        super().__init__(parent, tr("Export for a GIS"), titles, ("cog", "gpkg"), project_path)
        self._project = project
        self._result = result
        self.points = QSpinBox(minimum=0, maximum=100_000_000, singleStep=1000)
        default_points = tr("all in CSV, {kmz} in KMZ, else {gpkg}", **DEFAULT_POINT_COUNTS)
        self.points.setSpecialValueText(default_points)
        self.rows.insertRow(len(titles), tr("Worst points of each service"), self.points)
        self.folder.setText(f"{self._stem}-gis")

    def save(self) -> None:
        """Write the chosen formats in the background, named after the project."""
        formats, folder = self._formats_and_folder()
        max_points = self.points.value() or None
        stem = folder / self._stem.name
        self.write(
            lambda work: export_result(self._project, self._result, formats, stem, work, max_points)
        )


class DifferenceDialog(_FolderDialog[DifferenceFormat]):
    """Exports what has changed between two results. If their cells differ, only as XLSX."""

    def __init__(self, parent: QWidget, comparison: Comparison, project_path: Path | None) -> None:
        titles: dict[DifferenceFormat, str] = {
            "xlsx": tr("XLSX: the edits, and the margins and areas before and after"),
            "png": tr("PNG: maps of the cells that are mended or newly fail"),
            "cog": tr("GeoTIFF (COG): those cells, and the change of the margin"),
            "gpkg": tr("GeoPackage: those cells as polygons"),
            "mif": tr("MapInfo MIF/MID: the same polygons"),
        }
        available = DEFAULT_FORMATS if comparison.has_maps else ("xlsx",)
        super().__init__(parent, tr("Export the difference"), titles, available, project_path)
        self._comparison = comparison
        verdicts = verdicts_text(comparison.before.result.summary, comparison.after.result.summary)
        self.rows.insertRow(0, plain_label(verdicts, bold=True))
        if not comparison.has_maps:
            self.rows.insertRow(1, plain_label(different_grids_text()))
            for file_format, box in self.formats.items():
                box.setEnabled(file_format in available)
        self.folder.setText(f"{self._stem}-difference")

    def save(self) -> None:
        """Write the chosen formats in the background."""
        formats, folder = self._formats_and_folder()
        stem = folder / "difference"
        self.write(lambda work: export_difference(self._comparison, formats, stem, work))
