"""The dialog that previews the map as a picture for paper, and saves it."""

import io
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap, QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QWidget

from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gui.widgets.output_dialog import OutputDialog, default_stem, format_choice
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import PrintView
from emcdesk.report.maps.themes import overview
from emcdesk.report.pictures import PICTURE_SUFFIXES, draw_view, view_of, write_view

_PREVIEW_WIDTH_PX = 760
_PREVIEW_HEIGHT_PX = 540


class _PictureOptions(NamedTuple):
    """The form's values, copied so that a background job need not read the widgets."""

    title: str
    has_zones: bool
    is_overview: bool


class ViewExportDialog(OutputDialog):
    """Saves a view of the map as a picture. The preview follows the form."""

    def __init__(
        self,
        parent: QWidget | None,
        project: Project,
        result: Result | None,
        view: PrintView,
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, tr("Export the view"))
        self._project = project
        self._result = result
        self._project_path = project_path
        self._view = view
        self._previewed: object = None  # the options and the paper that were last previewed

        self.title = QLineEdit(view.title)
        self.title.setMinimumWidth(300)
        self.title.setCursorPosition(0)
        self.format = format_choice(PICTURE_SUFFIXES)
        self.paper = QComboBox()
        for size in ("a4", "a3"):
            self.paper.addItem(size.upper(), size)
        self.zones = QCheckBox(tr("Sector zones"))
        self.zones.setChecked(True)
        self.overview = QCheckBox(tr("All checks on one map"))
        self.overview.setEnabled(result is not None)
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setMinimumSize(_PREVIEW_WIDTH_PX, _PREVIEW_HEIGHT_PX)

        self.rows.addRow(tr("Title"), self.title)
        self.rows.addRow(tr("Format"), self.format)
        self.rows.addRow(tr("Paper"), self.paper)
        self.rows.addRow(self.zones)
        self.rows.addRow(self.overview)
        self.body.addWidget(self.preview, 1)

        self.overview.toggled.connect(self._reset_title)
        for changed in (
            self.title.editingFinished,
            self.paper.activated,
            self.zones.toggled,
            self.overview.toggled,
        ):
            changed.connect(self.show_preview)

    def _reset_title(self, is_overview: bool) -> None:
        self.title.setText(tr("All checks") if is_overview else self._view.title)

    def _options(self) -> _PictureOptions:
        return _PictureOptions(self.title.text(), self.zones.isChecked(), self.overview.isChecked())

    def _view_with(self, options: _PictureOptions) -> PrintView:
        """Return the view to draw. This reads no widget, so it can run on any thread."""
        view = self._view
        if options.is_overview and self._result:
            view = view_of(self._result, overview(self._result), view.bounds_m)
        return view._replace(title=options.title, zones=options.has_zones)

    def showEvent(self, event: QShowEvent) -> None:
        """Draw the first preview once the dialog is on the screen."""
        super().showEvent(event)
        self.show_preview()

    def show_preview(self) -> None:
        """Draw the preview in the background, unless nothing has changed or a file is saving."""
        options = self._options()
        paper = self.paper.currentData()
        if (options, paper) == self._previewed or not (self.isVisible() and self.form.isEnabled()):
            return
        self._previewed = (options, paper)
        pixel_ratio = self.devicePixelRatioF()

        def draw(work: Work) -> bytes:
            view = self._view_with(options)
            image = draw_view(self._project, self._result, view, paper, work).rendered()
            image.thumbnail((pixel_ratio * _PREVIEW_WIDTH_PX, pixel_ratio * _PREVIEW_HEIGHT_PX))
            stream = io.BytesIO()
            image.save(stream, "PNG", compress_level=1)
            return stream.getvalue()

        self.prepare(draw, self._show_picture)

    def save(self) -> None:
        """Ask for a file, and save the picture there."""
        stem = default_stem(self._project_path)
        if path := self.ask_file(stem.with_name(f"{stem.name}-map"), self.format.currentData()):
            self.save_as(path)

    def save_as(self, out: Path) -> None:
        """Write the picture to a file in the background."""
        options = self._options()
        paper = self.paper.currentData()

        def write(work: Work) -> list[Path]:
            view = self._view_with(options)
            return write_view(self._project, self._result, view, paper, out, work)

        self.write(write)

    def _show_picture(self, png: bytes) -> None:
        picture = QPixmap()
        picture.loadFromData(png)
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(picture)
