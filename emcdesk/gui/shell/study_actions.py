"""The commands that edit the open study, move its stations in and out, or seek its conditions."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from emcdesk.engine.mitigation.scope import Scope
from emcdesk.files.stations import write_stations
from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.inputs.computing_dialog import ComputingDialog
from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.terrain_dialog import TerrainDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.form import NewStationDialog
from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.widgets.basic import ask, run_dialog, show_status, showing_errors
from emcdesk.gui.widgets.file_pickers import ask_file, ask_new_file, table_filter
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError
from emcdesk.report.tables.permit_annex import permitted_columns


def _station_kind(model: StationModel) -> StationKind:
    return "tv" if model.table == "tv" else "bs"


class StudyActions:
    """Handles the commands on the study. Each may raise an error that is meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy) -> None:
        self._window = window
        self._study = study

    def edit_settings(self) -> None:
        """Let the user edit the study's settings."""
        dialog = SettingsDialog(self._window, self._study.present)
        if dialog.exec():
            self._study.warnings += dialog.warnings
            self._study.revise(dialog.project, tr("change of settings"))

    def edit_terrain(self) -> None:
        """Let the user choose the study's terrain and population."""
        assert self._study.path
        dialog = TerrainDialog(self._window, self._study.present, self._study.path.parent)
        if dialog.exec():
            self._study.revise(dialog.project, tr("change of terrain"))

    def edit_computing(self) -> None:
        """Let the user choose the threads or the cluster that runs use, and empty the cache."""
        run_dialog(ComputingDialog(self._window, self._study))

    def set_area(self, area: object) -> None:
        """Set the study area. With None, the whole coverage is checked."""
        project = self._study.present
        try:
            settings = project.settings.revised(area=area)
        except FieldError as error:
            raise InputError(placed(tr("Study area"), error.cause)) from None
        self._study.revise(project.revised(settings=settings), tr("change of the area"))

    def add_station(self, model: StationModel, lat: float, lon: float) -> None:
        """Ask for the details of a new station at a place, and add it to its table."""
        dialog = NewStationDialog(self._window, model, lat, lon)
        if dialog.exec():
            self._study.revise(dialog.project, tr("addition of a station"))

    def import_stations(self, model: StationModel) -> None:
        """Ask for a file, and add its stations to a table or replace the table with them."""
        path = ask_file(self._window, tr("Import stations"), table_filter())
        if not path:
            return
        kind = _station_kind(model)
        dialog = ImportDialog(self._window, path, kind)
        imported = dialog.imported if dialog.exec() else None
        if not imported:
            return
        question = tr("Add these rows to the table, or replace it with them?")
        answer = ask(self._window, question, tr("Add"), tr("Replace"))
        if answer is None:
            return
        is_adding = answer == 0
        old_stations = model.stations if is_adding else ()
        old_records = [
            record for record in self._study.present.imports if is_adding or record.kind != kind
        ]
        try:
            project = model.project_with([*old_stations, *imported.stations])
        except FieldError as error:
            raise InputError(placed(path, error.cause)) from None
        self._study.warnings += imported.warnings
        self._study.revise(
            project.revised(imports=[*old_records, imported.record]), tr("import of stations")
        )

    def export_stations(self, model: StationModel) -> None:
        """Write a table of stations to a file. With no study open, it is a blank template.

        A current decision adds the permitted values beside those applied for.
        """
        kind = _station_kind(model)
        path = self._study.path
        suggested = path.with_name(f"{path.stem}-{kind}.xlsx") if path else Path(f"{kind}.xlsx")
        file_filter = "XLSX, CSV (*.xlsx *.csv)"
        if out := ask_new_file(self._window, tr("Export stations"), suggested, file_filter):
            decision = self._study.current_decision
            permitted = permitted_columns(self._study.present, decision, kind) if decision else None
            write_stations(out, kind, model.stations, extra_columns=permitted)
            show_status(self._window, tr("Saved {path}.", path=out))

    def find_conditions(self, scope: Scope) -> None:
        """Search for the conditions under which the application passes, and propose them.

        Trying other frequency blocks takes many times as long, so it waits for the user to ask.
        """

        def propose(mitigation: Mitigation, mitigated_project: Project) -> None:
            dialog = ProposalDialog(self._window, mitigation)
            sectors_to_try = len(mitigation.alternatives) + (scope.alternatives or 1)
            wider_scope = replace(scope, alternatives=sectors_to_try)
            dialog.other_blocks.clicked.connect(lambda: self._study.mitigate(wider_scope, propose))
            dialog.amend.clicked.connect(lambda: amend(dialog))
            dialog.accepted.connect(
                lambda: self._study.revise(mitigated_project, tr("change of measures"))
            )
            dialog.open()

        def amend(dialog: ProposalDialog) -> None:
            with showing_errors(dialog):
                amended = dialog.blocked.applied_to(self._study.present)
                dialog.reject()
                self._study.revise(amended, tr("edit of stations"))
                also = tuple(sector.id for sector in amended.sectors if sector.id in scope.also)
                self.find_conditions(replace(scope, also=also))

        self._study.mitigate(replace(scope, alternatives=0), propose)

    def cancel(self) -> None:
        """Cancel the run or the search, and say so in the status bar."""
        self._study.cancel()
        show_status(self._window, tr("Cancelled."))
