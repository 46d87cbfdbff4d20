"""The commands that change the open study or ask something of it."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from emcdesk.engine.mitigation.choices import Scope
from emcdesk.files.stations import write_stations
from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.terrain_dialog import TerrainDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.form import NewStationDialog
from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.widgets.basic import ask, reporting
from emcdesk.gui.widgets.file_pickers import ask_file, ask_new_file, table_filter
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError


def _kind(model: StationModel) -> StationKind:
    return "tv" if model.table == "tv" else "bs"


class StudyActions:
    """Each may raise an error that is meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy) -> None:
        self._window, self._study = window, study

    def edit_settings(self) -> None:
        if (dialog := SettingsDialog(self._window, self._study.present)).exec():
            self._study.revise(dialog.project, tr("change of settings"))

    def edit_terrain(self) -> None:
        assert self._study.path
        if (
            dialog := TerrainDialog(self._window, self._study.present, self._study.path.parent)
        ).exec():
            self._study.revise(dialog.project, tr("change of terrain"))

    def set_area(self, area: object) -> None:
        """None is the whole coverage."""
        project = self._study.present
        try:
            settings = project.settings.revised(area=area)
        except FieldError as error:
            raise InputError(placed(tr("Study area"), error.cause)) from None
        self._study.revise(project.revised(settings=settings), tr("change of the area"))

    def add_station(self, model: StationModel, lat: float, lon: float) -> None:
        if (dialog := NewStationDialog(self._window, model, lat, lon)).exec():
            self._study.revise(dialog.project, tr("addition of a station"))

    def import_stations(self, model: StationModel) -> None:
        if not (path := ask_file(self._window, tr("Import stations"), table_filter())):
            return
        dialog = ImportDialog(self._window, path, _kind(model))
        if not (dialog.exec() and (imported := dialog.imported)):
            return
        question = tr("Add these rows to the table, or replace it with them?")
        if (answer := ask(self._window, question, tr("Add"), tr("Replace"))) is None:
            return
        adding = answer == 0
        records = [r for r in self._study.present.imports if adding or r.kind != _kind(model)]
        try:
            project = model.holding([*model.stations * adding, *imported.stations])
        except FieldError as error:
            raise InputError(placed(path, error.cause)) from None
        self._study.warnings += imported.warnings
        self._study.revise(
            project.revised(imports=[*records, imported.record]), tr("import of stations")
        )

    def export_stations(self, model: StationModel) -> None:
        """With no study open, it writes the blank template."""
        kind, path = _kind(model), self._study.path
        name = path.with_name(f"{path.stem}-{kind}.xlsx") if path else Path(f"{kind}.xlsx")
        if out := ask_new_file(
            self._window, tr("Export stations"), name, "XLSX, CSV (*.xlsx *.csv)"
        ):
            write_stations(out, kind, model.stations)
            self._window.statusBar().showMessage(tr("Saved {path}.", path=out))

    def find_conditions(self, scope: Scope) -> None:
        """Other blocks take many times as long, so they wait until the user asks for them."""

        def propose(found: Mitigation, mended: Project) -> None:
            dialog = ProposalDialog(self._window, found)
            further = replace(
                scope, alternatives=len(found.alternatives) + (scope.alternatives or 1)
            )
            dialog.other_blocks.clicked.connect(lambda: self._study.mitigate(further, propose))
            dialog.amend.clicked.connect(lambda: amend(dialog))
            dialog.accepted.connect(lambda: self._study.revise(mended, tr("change of measures")))
            dialog.open()

        def amend(dialog: ProposalDialog) -> None:
            with reporting(dialog):
                amended = dialog.blocked.applied_to(self._study.present)
                dialog.reject()
                self._study.revise(amended, tr("edit of stations"))
                kept = tuple(s.id for s in amended.sectors if s.id in scope.also)
                self.find_conditions(replace(scope, also=kept))

        self._study.mitigate(replace(scope, alternatives=0), propose)

    def cancel(self) -> None:
        self._study.cancel()
        self._window.statusBar().showMessage(tr("Cancelled."))
