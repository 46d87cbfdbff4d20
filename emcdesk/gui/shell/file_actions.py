"""The commands that make, open, save and pack a study, with the questions that they ask."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from emcdesk.engine.maps.current import current_result
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.work import Work
from emcdesk.files.project.document import require_free_name, save_new_project
from emcdesk.files.project.linked import MissingFilesError
from emcdesk.files.project.targets import require_writable_folder
from emcdesk.files.project.unpack import packed_project, unpack, unused_folder
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.shell.autosave import LockAndAutosave
from emcdesk.gui.state.loaded_study import LoadedStudy, read_study
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import ask, finish_typing, run_dialog, show_status, showing_errors
from emcdesk.gui.widgets.file_pickers import ask_file, ask_folder, ask_new_file, project_filter
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.model.resources import data_folder
from emcdesk.report.difference.comparison import Snapshot


class FileActions:
    """Handles the commands on files. Each may raise an error that is meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy) -> None:
        self._window = window
        self._study = study
        self.lock_and_autosave = LockAndAutosave(window, study)

    def new(self, files: Sequence[Path] = ()) -> None:
        """Make a study in the wizard, beginning with these files. A packed study just opens."""
        if pack := next(filter(packed_project, files), None):
            self.open(pack)
            return
        if not self.may_discard():
            return
        wizard = NewStudyWizard(self._window)
        if files:
            wizard.take_files(files)
        if run_dialog(wizard):
            self._open(wizard.path, wizard.warnings)

    def open(self, path: Path | None = None) -> None:
        """Open a project or a packed study. With no path, ask for one."""
        path = path or ask_file(self._window, tr("Open a project"), project_filter("*.zip"))
        if path and self.may_discard():
            self._open(self._project_file(path))

    def compare_with(self) -> None:
        """Ask for a project to take as “before”, and run it if it has no current result."""
        title = tr("Compare with a project")
        if chosen := ask_file(self._window, title, project_filter("*.zip")):
            other = self._read(self._project_file(chosen), [])
            result = wait_for(
                self._window,
                title,
                lambda work: current_result(other.project, other.path, work, lambda _: None),
            )
            self._study.compare_with(Snapshot(other.project, result, other.path.name))

    def _project_file(self, path: Path) -> Path:
        """Return the project's own file. A packed study is unpacked first."""
        name = packed_project(path)
        return self._unpack(path) / name if name else path

    def _unpack(self, path: Path) -> Path:
        """Ask where to unpack a study, unpack it there, and return that folder."""
        folder = unused_folder(path, path.parent)
        question = tr("This is a packed study. Unpack it into {folder}?", folder=folder)
        answer = ask(self._window, question, tr("Unpack"), tr("Elsewhere…"))
        if answer == 1 and (parent := ask_folder(self._window, tr("Unpack"))):
            folder = unused_folder(path, parent)
        elif answer != 0:
            raise CancelledError
        text = tr("Unpacking")

        def write(work: Work) -> None:
            def report_progress(done: int, total: int) -> None:
                work.check()
                work.progress(text, done, total)

            unpack(path, folder, report_progress)

        wait_for(self._window, text, write)
        return folder

    def open_demo(self, folder: Path | None = None) -> None:
        """Make the synthetic demo and open it. It is run if it has no current result."""
        from emcdesk.engine.setup.demo import make_demo  # scipy is slow to import

        if self.may_discard():
            demo_folder = folder or data_folder() / "demo"
            warnings: list[str] = []
            text = tr("Making the synthetic landscape")
            path = wait_for(self._window, text, lambda _: make_demo(demo_folder, warnings.append))
            self._open(path, warnings)
            if not self._study.result:
                self._study.run()

    def open_new(self, project: Project, path: Path, warnings: Sequence[str]) -> None:
        """Save a new project and open it, once the present one may be closed."""
        if self.may_discard():
            all_warnings = list(warnings)
            save_new_project(project, path, all_warnings.append)
            self._open(path, all_warnings)

    def _open(self, path: Path, warnings: Sequence[str] = ()) -> None:
        loaded = self._read(path, warnings)
        self.lock_and_autosave.confirm_if_open_elsewhere(path)
        self.lock_and_autosave.acquire(path)
        self._study.open(loaded)
        self.lock_and_autosave.offer_recovery()

    def _read(self, path: Path, warnings: Sequence[str]) -> LoadedStudy:
        """Read a study, and ask the user where each missing linked file has gone."""
        relinked: dict[Path, Path] = {}
        while True:
            try:
                text = tr("Opening the project")
                return wait_for(self._window, text, lambda _: read_study(path, warnings, relinked))
            except MissingFilesError as error:
                missing = error.paths[0]
            relinked[missing] = self._ask_for_new_place(missing)

    def _ask_for_new_place(self, missing: Path) -> Path:
        question = tr("{path}: there is no such file.", path=missing)
        if ask(self._window, question, tr("Show where it is…")) is None:
            raise CancelledError
        new_place = ask_file(self._window, missing.name)
        if not new_place:
            raise CancelledError
        return new_place

    def save(self, path: Path | None = None) -> None:
        """Save the study. If its folder cannot be written, offer to save it elsewhere."""
        path = path or self._study.path
        assert path
        require_free_name(path)
        try:
            require_writable_folder(path.parent)
        except InputError as error:
            if ask(self._window, message_of(error), tr("Save as…")) is not None:
                self.save_as()
            return
        self.lock_and_autosave.confirm_if_open_elsewhere(path)
        if not self._settle_outside_edit(path):
            return
        write, mark_saved = self._study.save_steps(path)
        wait_for(self._window, tr("Saving the project"), write)
        mark_saved()
        if not self.lock_and_autosave.holds(path):
            self.lock_and_autosave.acquire(path)
        show_status(self._window, tr("Saved {path}.", path=path))

    def _settle_outside_edit(self, path: Path) -> bool:
        """Ask what to do if another program has changed the file. Return whether to save it."""
        file = self._study.file_at(path)
        project = self._study.present
        edit = wait_for(
            self._window, tr("Saving the project"), lambda _: file.outside_edit(project)
        )
        if edit is None:
            return True
        answers = {
            "merge": tr("Keep both changes"),
            "save as": tr("Save as…"),
            "replace": tr("Discard the other change"),
        }
        if edit.merged is None:
            del answers["merge"]
        number = ask(self._window, edit.description, *answers.values())
        if number is None:
            raise CancelledError
        answer = list(answers)[number]
        if answer == "save as":
            self.save_as()
            return False
        if answer == "merge" and edit.merged:
            self._study.revise(edit.merged, tr("another program's change"))
        file.known_content = edit.content
        return True

    def save_as(self) -> None:
        """Ask for a new file, and save the study there."""
        assert self._study.path
        title = tr("Save the project")
        if path := ask_new_file(self._window, title, self._study.path, project_filter()):
            self.save(path)

    def pack(self) -> None:
        """Pack the study and its terrain into a zip archive. Unsaved work must be saved first."""
        project = self._study.present
        path = self._study.path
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
            show_status(self._window, tr("Saved {path}.", path=out))

    def may_discard(self) -> bool:
        """Offer to save unsaved work, and return whether the study may then be closed."""
        finish_typing(self._window)
        if not self._study.modified:
            return True
        answer = ask(self._window, tr("Save the changes to the study?"), tr("Save"), tr("Discard"))
        if answer == 0:
            with showing_errors(self._window):
                self.save()
        return answer == 1 or not self._study.modified
