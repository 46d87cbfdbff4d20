"""The commands that make, open, save and pack a study, with the questions that they ask."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from emcdesk.engine.maps.current import current_result
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.work import Work
from emcdesk.files.itu.data import data_folder
from emcdesk.files.project.document import require_free_name
from emcdesk.files.project.linked import MissingFilesError
from emcdesk.files.project.targets import require_writable_folder
from emcdesk.files.project.unpack import free_folder, packed_project, unpack
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.shell.autosave import LockAndAutosave
from emcdesk.gui.state.open_study import Opened, OpenStudy, read_study
from emcdesk.gui.widgets.basic import ask, finish_typing, reporting
from emcdesk.gui.widgets.file_pickers import ask_file, ask_folder, ask_new_file, project_filter
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.report.difference.comparison import Snapshot


class FileActions:
    """Each may raise an error that is meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy) -> None:
        self._window, self._study = window, study
        self.keeper = LockAndAutosave(window, study)

    def new(self, files: Sequence[Path] = ()) -> None:
        if pack := next(filter(packed_project, files), None):
            self.open(pack)
            return
        if not self.may_discard():
            return
        wizard = NewStudyWizard(self._window)
        if files:
            wizard.take_files(files)
        accepted = wizard.exec()
        wizard.deleteLater()
        if accepted:
            self._open(wizard.path, wizard.warnings)

    def open(self, path: Path | None = None) -> None:
        path = path or ask_file(self._window, tr("Open a project"), project_filter("*.zip"))
        if path and self.may_discard():
            self._open(self._project_in(path))

    def compare_with(self) -> None:
        """Another project becomes “before”, and is run if its result is not fresh."""
        title = tr("Compare with a project")
        if chosen := ask_file(self._window, title, project_filter("*.zip")):
            path, project, *_ = self._read(self._project_in(chosen), [])
            result = wait_for(
                self._window,
                title,
                lambda work: current_result(project, path, work, lambda _: None),
            )
            self._study.compare_with(Snapshot(project, result, path.name))

    def _project_in(self, path: Path) -> Path:
        name = packed_project(path)
        return self._unpack(path) / name if name else path

    def _unpack(self, path: Path) -> Path:
        folder = free_folder(path, path.parent)
        question = tr("This is a packed study. Unpack it into {folder}?", folder=folder)
        answer = ask(self._window, question, tr("Unpack"), tr("Elsewhere…"))
        if answer == 1 and (parent := ask_folder(self._window, tr("Unpack"))):
            folder = free_folder(path, parent)
        elif answer != 0:
            raise CancelledError
        text = tr("Unpacking")

        def write(work: Work) -> None:
            def report(done: int, total: int) -> None:
                work.check()
                work.progress(text, done, total)

            unpack(path, folder, report)

        wait_for(self._window, text, write)
        return folder

    def open_demo(self, folder: Path | None = None) -> None:
        from emcdesk.engine.setup.demo import make_demo  # scipy is slow to import

        if self.may_discard():
            place, warnings = folder or data_folder() / "demo", list[str]()
            text = tr("Making the synthetic landscape")
            self._open(
                wait_for(self._window, text, lambda _: make_demo(place, warnings.append)), warnings
            )
            if not self._study.result:
                self._study.run()

    def _open(self, path: Path, warnings: Sequence[str] = ()) -> None:
        opened = self._read(path, warnings)
        self.keeper.warn_of_others(path)
        self.keeper.take(path)
        self._study.take(opened)
        self.keeper.offer_recovery()

    def _read(self, path: Path, warnings: Sequence[str]) -> Opened:
        """Asks where each missing file has gone."""
        relinked: dict[Path, Path] = {}
        while True:
            try:
                text = tr("Opening the project")
                return wait_for(self._window, text, lambda _: read_study(path, warnings, relinked))
            except MissingFilesError as error:
                lost = error.paths[0]
            question = tr("{path}: there is no such file.", path=lost)
            wanted = ask(self._window, question, tr("Show where it is…")) is not None
            if not (wanted and (found := ask_file(self._window, lost.name))):
                raise CancelledError
            relinked[lost] = found

    def save(self, path: Path | None = None) -> None:
        path = path or self._study.path
        assert path
        require_free_name(path)
        try:
            require_writable_folder(path.parent)
        except InputError as error:
            if ask(self._window, message_of(error), tr("Save as…")) is not None:
                self.save_as()
            return
        self.keeper.warn_of_others(path)
        write, written = self._study.saving(path)
        wait_for(self._window, tr("Saving the project"), write)
        written()
        if not self.keeper.holds(path):
            self.keeper.take(path)
        self._window.statusBar().showMessage(tr("Saved {path}.", path=path))

    def save_as(self) -> None:
        assert self._study.path
        title = tr("Save the project")
        if path := ask_new_file(self._window, title, self._study.path, project_filter()):
            self.save(path)

    def pack(self) -> None:
        """What is packed is what is saved."""
        project, path = self._study.present, self._study.path
        assert path
        if self._study.modified:
            if ask(self._window, tr("Save the changes to the study?"), tr("Save")) is None:
                return
            self.save()
            path = self._study.path or path
        title = tr("Pack the study")
        if out := ask_new_file(self._window, title, path.with_suffix(".zip"), "ZIP (*.zip)"):
            write = partial(pack_project, project, path, out)
            if left_out := wait_for(self._window, title, write):
                question = tr(
                    "Files that cannot change this result were left out: {count}. Pack them too?",
                    count=len(left_out),
                )
                if ask(self._window, question, tr("Leave them out"), tr("Pack them too")) == 1:
                    wait_for(self._window, title, partial(write, all_files=True))
            self._window.statusBar().showMessage(tr("Saved {path}.", path=out))

    def may_discard(self) -> bool:
        finish_typing(self._window)
        if not self._study.modified:
            return True
        answer = ask(self._window, tr("Save the changes to the study?"), tr("Save"), tr("Discard"))
        if answer == 0:
            with reporting(self._window):
                self.save()
        return answer == 1 or not self._study.modified
