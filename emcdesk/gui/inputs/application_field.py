"""The field for the file of an application, which may list sectors or TV stations."""

from contextlib import suppress

from PySide6.QtWidgets import QFormLayout

from emcdesk.files.stations import Imported, station_kind_of
from emcdesk.gui.inputs.details_form import DetailsForm
from emcdesk.gui.inputs.table_field import TableField
from emcdesk.gui.widgets.basic import WheelProofComboBox
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import EmcdeskError, InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed


class ApplicationField(TableField):
    """Takes an application's stations, and guesses their kind and the application's details.

    The user can correct both, in ``kind_choice`` and in ``details``.
    """

    def __init__(self) -> None:
        super().__init__("bs", "applied", title=tr("Application"))
        self.by_hand.hide()
        self.details = DetailsForm()
        self.kind_choice = WheelProofComboBox()
        self.kind_choice.addItem(tr("sectors"), "bs")
        self.kind_choice.addItem(tr("TV stations"), "tv")
        self.kind_choice.activated.connect(self._read_as_chosen)
        self.row.addWidget(self.kind_choice)

    def add_to(self, rows: QFormLayout, position: int) -> None:
        """Insert the field, its note and the details as three rows of a form."""
        for offset, widget in enumerate((self, self.note, self.details)):
            rows.insertRow(position + offset, "" if offset else self.title, widget)

    def _read(self) -> None:
        """Read a new file as the kind of station that it seems to list."""
        if paths := self.paths():
            with suppress(EmcdeskError):
                kind = wait_for(
                    self, tr("Looking at the files"), lambda _: station_kind_of(paths[0])
                )
                self.kind_choice.setCurrentIndex(self.kind_choice.findData(kind))
        self._read_as_chosen()

    def _read_as_chosen(self) -> None:
        self.kind = self.kind_choice.currentData()
        self.details.show_details(ApplicationDetails(), keep_typed=True)
        super()._read()

    def _show_imported(self, imported: Imported) -> None:
        super()._show_imported(imported)
        self.details.show_details(imported.application, keep_typed=True)

    def table(self) -> Imported:
        """Return the stations, of which at least one must be applied for."""
        imported = super().table()
        if all(station.status != "applied" for station in imported.stations):
            raise InputError(placed(self.title, tr("no station in it has the status “applied”.")))
        return imported
