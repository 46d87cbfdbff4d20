"""The open study: its project, history and results, and the jobs that make them. No widgets."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import shapely
from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoStack

from emcdesk.engine.ground.areas import study_grid
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.maps.run import Draft, run_study
from emcdesk.engine.mitigation.scope import Scope
from emcdesk.engine.points.inspector import Inspector, inspector_for
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result, current_among, save_result
from emcdesk.files.project.saving import ProjectFile
from emcdesk.gui.state.history import GrowingRevision, Revision
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.state.loaded_study import LoadedStudy
from emcdesk.model.conditions import Mitigation
from emcdesk.model.decision import Decision
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.report.difference.comparison import Snapshot

ServiceKey = tuple[str, Reception]
"""Names a TV service by its id and its kind of reception."""

Answer = TypeVar("Answer")

_MAX_RECENT_RESULTS = 4  # they stay in memory, so that undo and redo bring their maps back
_PAUSE_AFTER_EDIT_MS = 300


class _CachedInspector(NamedTuple):
    """An inspector, with the project and the extent of terrain for which it was made."""

    project: Project
    extent: shapely.Geometry
    inspector: Inspector


def _holds_current_decision(project: Project) -> bool:
    if project.decision is None:
        return False
    from emcdesk.engine.decision.review import decision_is_current  # scipy is slow to import

    return decision_is_current(project)


class OpenStudy(QObject):
    """Holds the project that the window shows, with its undo history and its results.

    ``result`` is the result of the present project, or None. It is never stale.
    ``latest`` is the last result that was shown. It may be stale.
    ``before`` is the project and result with which a what-if is compared.
    ``draft`` holds the maps of a run that is under way.
    ``job_title`` says what the running job does, if it works on the decision.
    """

    leaving = Signal()  # another study is about to replace this one
    opened = Signal()
    revised = Signal()  # the inputs have changed; ``changed`` follows
    changed = Signal()  # the inputs, a result or the file's name have changed
    drafted = Signal()  # ``draft`` has been set or cleared
    compared = Signal()  # another result has become ``before``
    searching = Signal()  # the job that has just begun is a search for conditions
    job_changed = Signal()  # ``job_title`` has been set or cleared
    decided = Signal()  # a job has made or changed the decision; ``changed`` came before

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.file: ProjectFile | None = None  # knows what ``path`` held when the edit began
        self.project: Project | None = None
        self.result: Result | None = None
        self.latest: Result | None = None
        self.before: Snapshot | None = None
        self.draft: Draft | None = None
        self.warnings: list[str] = []  # of reading and importing; a run's are in its result
        self.job_title = ""
        self.follows_edits = True  # whether each edit starts a new run
        self.scheduler: str | None = None
        self.workers: int | None = None
        self.history = QUndoStack(self)
        self.jobs = Jobs(self)  # runs, and searches for conditions
        self.inspection_jobs = Jobs(self)  # budgets and paths at one point
        self.rerun_timer = QTimer(self, singleShot=True, interval=_PAUSE_AFTER_EDIT_MS)
        self.rerun_timer.timeout.connect(self.run)
        self.jobs.busy_changed.connect(self._forget_job)
        self._decision_is_current = False
        self._saved_project: Project | None = None
        self._saved_result: Result | None = None
        self._recent_results: list[Result] = []
        self._cached_inspector: _CachedInspector | None = None

    @property
    def present(self) -> Project:
        """The project, for code that can run only while one is open."""
        assert self.project
        return self.project

    @property
    def snapshot(self) -> Snapshot | None:
        """The present project with its result, or None if it has no result."""
        assert self.path
        return Snapshot(self.present, self.result, self.path.name) if self.result else None

    @property
    def current_decision(self) -> Decision | None:
        """The project's decision, or None if it has none or has changed since it was decided."""
        return self.present.decision if self._decision_is_current else None

    @property
    def differs(self) -> bool:
        """Whether ``latest`` and ``before`` both exist, and come from different inputs."""
        if not (self.before and self.latest):
            return False
        return self.before.result.summary.inputs_sha256 != self.latest.summary.inputs_sha256

    @property
    def stale(self) -> bool:
        """Whether there is a result to show, but it is not that of the present project."""
        return self.result is None and self.latest is not None

    @property
    def edited(self) -> bool:
        """Whether the project differs from its file."""
        return self.project != self._saved_project

    @property
    def modified(self) -> bool:
        """Whether anything is unsaved: the project or its result."""
        return self.edited or (self.result is not None and self.result is not self._saved_result)

    def open(self, loaded: LoadedStudy) -> None:
        """Replace the study with one that was read from disk, and clear the undo history."""
        self.leaving.emit()
        self.path = loaded.path
        self.file = loaded.file
        self.latest = loaded.result
        self.warnings = loaded.warnings
        self.before = None
        self._saved_project = loaded.project if loaded.matches_file else None
        self._saved_result = loaded.result
        self._recent_results = [loaded.result] if loaded.result else []
        self.history.clear()
        self._set_project(loaded.project)
        self.opened.emit()

    def revise(self, project: Project, action: str) -> None:
        """Replace the project, as one step of undo that is named ``action``.

        A run that is under way is cancelled, since its result would be stale.
        """
        if project != self.present:
            revision = Revision(self._set_edited_project, self.present, project)
            revision.setText(action)
            self.history.push(revision)

    def revise_with_result(self, project: Project, result: Result, action: str) -> None:
        """Replace the project as ``revise`` does, with one whose result is known."""
        self._add_result(result)
        if project == self.present:
            self._show_result()
        self.revise(project, action)

    def recorder(self, action: str) -> Callable[[Project], None]:
        """Return a function through which a job puts its findings into the project as it goes.

        They make one step of undo. The job runs on, so they must change no input of a run.
        """
        step = GrowingRevision(self._set_edited_project, self.present, self.present)
        step.setText(action)

        def record(project: Project) -> None:
            if project != self.present:
                step.new = project
                self.project = project
                if not step.is_pushed:
                    self.history.push(step)
                self.changed.emit()

        return record

    def _set_edited_project(self, project: Project) -> None:
        self._set_project(project, rerun=self.follows_edits)

    def _set_project(self, project: Project, *, rerun: bool = False) -> None:
        self.cancel()
        self.inspection_jobs.cancel()
        self.project = project
        self._find_result(rerun=rerun)
        self.revised.emit()
        self.changed.emit()

    def _find_result(self, *, rerun: bool = False) -> None:
        """Look among the recent results for that of the present project."""
        self.result = current_among(self._recent_results, self.present)
        self._decision_is_current = _holds_current_decision(self.present)
        if self.result:
            self.latest = self.result
            self.before = self.before or self.snapshot
        elif rerun and self.latest:
            self.rerun_timer.start()

    def _show_result(self) -> None:
        """Announce the result of a job. No edit came meanwhile, or the job would be cancelled."""
        self._find_result()
        self.changed.emit()

    def refresh(self) -> None:
        """Check the result again after a change outside the project, such as in ITU's data."""
        self._cached_inspector = None
        self._set_project(self.present)

    def compare_with_present(self) -> None:
        """Take the present project and result as ``before``, if there is a result."""
        self.compare_with(self.snapshot or self.before)

    def compare_with(self, before: Snapshot | None) -> None:
        """Set the project and result with which a what-if is compared."""
        self.before = before
        self.changed.emit()
        self.compared.emit()

    def cancel(self) -> None:
        """Cancel the run or search that is under way, and any run that is waiting to start."""
        self.rerun_timer.stop()
        self.jobs.cancel()

    def _add_result(self, result: Result) -> None:
        """Add a recent result and drop the oldest. That of ``before`` is never dropped."""
        pinned = [self.before.result] if self.before else []
        self._recent_results = [result, *self._recent_results[: _MAX_RECENT_RESULTS - 1], *pinned]

    def _set_draft(self, draft: Draft | None) -> None:
        if draft is not self.draft:
            self.draft = draft
            self.drafted.emit()

    def _forget_job(self) -> None:
        self._set_job_title("")
        self._set_draft(None)

    def _set_job_title(self, title: str) -> None:
        if title != self.job_title:
            self.job_title = title
            self.job_changed.emit()

    def start_job(
        self, title: str, task: Callable[[Work], Answer], then: Callable[[Answer], object]
    ) -> None:
        """Start a task on the threads or the cluster that the user has chosen."""
        scheduler = self.scheduler
        workers = self.workers
        self.rerun_timer.stop()
        self.jobs.start(
            lambda work: task(replace(work, scheduler=scheduler, workers=workers)), then
        )
        self._set_job_title(title)

    def run(self) -> None:
        """Start computing the maps in the background.

        The result of a saved project is saved at once. Any other is saved with its project.
        """
        assert self.path
        path = self.path
        project = self.present
        is_saved = not self.edited

        def compute(work: Work) -> tuple[Result, str | None]:
            result = run_study(project, work, partial(self.jobs.post, work, self._set_draft))
            try:
                if is_saved:
                    work.begin(tr("Saving the maps"))
                    save_result(result, path)
            except InputError as error:
                return result, message_of(error)
            return result, None

        def show(computed: tuple[Result, str | None]) -> None:
            result, save_error = computed
            self._add_result(result)
            if is_saved and not save_error and path == self.path:
                self._saved_project = project
                self._saved_result = result
            self._show_result()
            if save_error:
                self.jobs.failed.emit(save_error)

        self.start_job("", compute, show)

    def mitigate(self, scope: Scope, then: Callable[[Mitigation, Project], None]) -> None:
        """Start a search for conditions. ``then`` gets them, and the project that has them.

        That project's result stays in memory, so that applying the conditions needs no run.
        """
        project = self.present

        def search(work: Work) -> tuple[Mitigation, Project, Result]:
            from emcdesk.engine.mitigation.mitigate import mitigate  # its solver is slow to import

            return mitigate(project, scope, work)

        def show(proposal: tuple[Mitigation, Project, Result]) -> None:
            mitigation, mitigated_project, result = proposal
            if mitigated_project != project or not self.result:
                self._add_result(result)
            self._show_result()
            then(mitigation, mitigated_project)

        self.start_job("", search, show)
        self.searching.emit()

    def file_at(self, path: Path) -> ProjectFile:
        """Return the file to save to under a name: the study's own, or else a new one."""
        if self.file and self.file.path.resolve() == path.resolve():
            return self.file
        return ProjectFile(path)

    def save_steps(self, path: Path) -> tuple[Callable[[Work], None], Callable[[], None]]:
        """Return the two steps that save the study as it is at this moment.

        The first writes the files, on any thread.
        The second marks the study as saved, on the window's thread.
        """
        project = self.present
        result = self.result
        result_is_unsaved = path != self.path or result is not self._saved_result
        file = self.file_at(path)
        warnings: list[str] = []

        def write(work: Work) -> None:
            file.save(project, warnings.append, result if result_is_unsaved else None)

        def mark_saved() -> None:
            self.path = path
            self.file = file
            self.warnings += warnings
            self._saved_project = project
            self._saved_result = result
            self.changed.emit()

        return write, mark_saved

    def inspect(
        self,
        lat: float,
        lon: float,
        query: Callable[[Inspector], Answer],
        then: Callable[[Answer], object],
        jobs: Jobs | None = None,
        snapshot: Snapshot | None = None,
    ) -> None:
        """Run ``query`` in the background, with an inspector whose terrain holds the point.

        The inspector has the inputs of ``snapshot``, or else the present ones.
        The job runs in ``jobs``, or else in ``inspecting``.
        """
        project = snapshot.project if snapshot else self.present
        grid = study_grid(project)
        extent = study_extent(project, snapshot.result if snapshot else self.latest)

        def compute(work: Work) -> Answer:
            if not extent.contains(shapely.Point(grid.to_plane(lat, lon))):
                return query(inspector_for(project, lat, lon))
            cached = self._cached_inspector
            if cached is None or (cached.project, cached.extent) != (project, extent):
                self._cached_inspector = None
                inspector = Inspector(project, [grid.outline_of(extent)])
                cached = _CachedInspector(project, extent, inspector)
                self._cached_inspector = cached
            return query(cached.inspector)

        (jobs or self.inspection_jobs).start(compute, then)
