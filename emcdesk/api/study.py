"""Gives scripts a study to load or make, and to run, decide and save."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from emcdesk.api.arguments import (
    Area,
    File,
    Files,
    Progress,
    paths_of,
    plain,
    warning_the_caller,
    work_of,
)
from emcdesk.api.decision import Decision
from emcdesk.api.inputs import StudyInputs, checked_ids
from emcdesk.api.result import Result
from emcdesk.engine.maps.current import stored_result
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.files.base.text import Warn
from emcdesk.files.project.assignments import with_polygons_read
from emcdesk.files.project.document import require_free_name
from emcdesk.files.project.editing import open_elsewhere_warning
from emcdesk.files.project.result import Result as StoredResult
from emcdesk.files.project.saving import ProjectFile
from emcdesk.model.budget import PointBudget
from emcdesk.model.conditions import Mitigation
from emcdesk.model.decision import Decision as HeldDecision
from emcdesk.model.errors import require_one_of
from emcdesk.model.measures import MeasureKind

if TYPE_CHECKING:
    from emcdesk.engine.decision.confirmation import Confirmation
    from emcdesk.engine.decision.decide import Decided


def load(path: File) -> "Study":
    """Open a project file and return its study.

    Args:
        path: The project file. Its terrain files must be where it says, or beside it.

    Raises:
        InputError: The file cannot be read as a project, or a terrain file is not found.

    Warns:
        InputWarning: Something should be looked at, such as a terrain file that has changed.
    """
    file = ProjectFile(Path(path))
    with warning_the_caller() as warn:
        project = file.load(warn)
    file.path = file.path.absolute()  # the script may change its working folder
    study = Study(project, file.path)
    study._file = file
    return study


def new(
    *,
    tv: Files = (),
    bs: Files = (),
    dem: Files,
    clutter: Files = (),
    water: Files = (),
    buildings: Files = (),
    surface: Files = (),
    population: File | None = None,
    settlements: File | None = None,
    application: Files = (),
) -> "Study":
    """Make a study from the files that ``emcdesk new`` takes, and return it.

    Nothing is written until the study is saved.
    Each of the five terrain arguments is a file, a folder, or several of them.

    Args:
        tv: The table of TV stations, or several.
        bs: The table of base-station sectors, or several.
        dem: The heights of the ground.
        clutter: The land cover.
        water: The seas and other water.
        buildings: The footprints of buildings.
        surface: A surface model: the heights of the ground and of what stands on it.
        population: A raster of the number of people in each pixel.
        settlements: A file of the places where people live.
        application: The table of the stations applied for, or several. With it, the sectors of
            ``bs`` are existing ones unless their rows state a status.

    Raises:
        InputError: A file cannot be used, or a station stands outside the terrain.

    Warns:
        InputWarning: Some input was accepted, but should be looked at.
    """
    files = StudyFiles(
        tv=paths_of(tv),
        bs=paths_of(bs),
        application=paths_of(application),
        dem=paths_of(dem),
        clutter=paths_of(clutter),
        water=paths_of(water),
        population=Path(population) if population else None,
        settlements=Path(settlements) if settlements else None,
        buildings=paths_of(buildings),
        surface=paths_of(surface),
    )
    with warning_the_caller() as warn:
        return Study(create_project(files, (), warn), None)


class Study(StudyInputs):
    """The stations, terrain, settings and measures of one expertise.

    Get one from ``emcdesk.load`` or ``emcdesk.new``.
    A study never changes: each ``with_…`` and ``without_…`` method returns a changed copy.
    """

    def run(
        self,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> Result:
        """Run the whole expertise, in both directions and on every cell.

        Args:
            workers: The number of threads, from 1 to 1024. The default is one for each core.
            scheduler: The address of a Dask scheduler whose workers are to compute the maps.
            progress: A function that is called on your thread as ``progress(stage, done, total)``.
                ``total`` is 0 for a stage that cannot be counted.

        Returns:
            The result. It is not saved until you call its ``save``.

        Raises:
            InputError: The study cannot be run, as when a station stands outside the terrain, the
                grid is too large, or the scheduler does not answer.
            EmcdeskError: The cluster failed.
        """
        return Result(self, run_study(self._project, work_of(workers, scheduler, progress)))

    def stored_result(self) -> Result | None:
        """Return the result that is saved beside the loaded project file, without a run.

        Returns:
            The result. It is None if the study was not loaded from a file, if no result can be
                read, or if the saved one is not that of exactly this study and this version.
        """
        saved = self._path and stored_result(self._project, self._path)
        return Result(self, saved) if saved else None

    def point(self, lat: float, lon: float) -> PointBudget:
        """Compute every term at one place, as ``emcdesk point`` does. It needs no run.

        Args:
            lat: The latitude in degrees of WGS 84.
            lon: The longitude in degrees of WGS 84.

        Returns:
            The terms, with the keys of ``emcdesk point --json`` as attributes.

        Raises:
            InputError: The place is outside the terrain or beyond 80 degrees of latitude, or the
                terrain cannot be read.
        """
        return inspect_point(self._project, float(lat), float(lon))

    @property
    def decision(self) -> HeldDecision | None:
        """The decision that the study holds, or None. Its attributes are those of a ``Decision``.

        It lacks ``study`` and ``result``. Reading it warns if the study has changed since.
        """
        if self._project.decision:
            from emcdesk.engine.decision.confirmation import stale_warning

            with warning_the_caller() as warn:
                if warning := stale_warning(self._project):
                    warn(warning)
        return self._project.decision

    def decide(
        self,
        *,
        reopen: bool = False,
        alternatives: bool = False,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> Decision:
        """Permit or refuse each station applied for, by the study's policy.

        Args:
            reopen: Whether the stations that the study's decision refused are decided again too.
            alternatives: Whether to seek other frequencies for the refused stations. A decision
                that the study holds is then kept if it is current, and Ctrl-C ends only the search.
            workers: The number of threads, as for ``run``.
            scheduler: The address of a Dask scheduler, as for ``run``.
            progress: A function that follows the work, as for ``run``.

        Returns:
            The decision, which also has the decided study and its result. Nothing is saved.

        Raises:
            InputError: Nothing is applied for, or the study cannot be run.
            EmcdeskError: The search did not settle, or the cluster failed.

        Warns:
            InputWarning: Refusals or overrides of an earlier decision are left out.
        """
        from emcdesk.engine.decision.alternatives import seek_alternatives
        from emcdesk.engine.decision.requests import decide_as_asked

        work = work_of(workers, scheduler, progress)
        with warning_the_caller() as warn:
            decided = decide_as_asked(
                self._project, self._path, work, warn, reopen=reopen, keep=alternatives
            )
        if alternatives:
            decided = decided._replace(project=seek_alternatives(decided.project, work))
        return self._decision_of(decided)

    def override(
        self,
        ids: str | Iterable[str],
        /,
        ruling: Literal["permit", "refuse"] | None = None,
        *,
        reason: str,
        author: str | None = None,
        with_remedies: bool = False,
        add: Mapping[MeasureKind, float | None] | None = None,
        remove: MeasureKind | Iterable[MeasureKind] = (),
        azimuths_deg: tuple[float, float] | None = None,
        polygon: Area | None = None,
        loss_db: float | None = None,
        end: Literal["bs", "ue"] | None = None,
        at: str | None = None,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> Decision:
        """Change the decision on some stations, check it again, and record the reason.

        A change that brings harm is made all the same. The decision then states that harm.

        Args:
            ids: The id of one station of the application, or several ids.
            ruling: "permit" or "refuse". None changes only conditions.
            reason: Why the decision is changed.
            author: Who changes it.
            with_remedies: Whether a refused sector that is permitted gets every allowed remedy.
            add: The values of new conditions by kind. Each replaces the one of its kind.
            remove: The kind of a condition to take away, or several kinds.
            azimuths_deg: The directions of a new limit, as for ``with_measure``.
            polygon: The area of a new filter zone, as for ``with_measure``.
            loss_db: The insertion loss of the filters in a zone.
            end: The receivers that claim no protection, as for ``with_measure``.
            at: The base station whose receiver a TV station must fit with a filter.
            workers: The number of threads, as for ``run``.
            scheduler: The address of a Dask scheduler, as for ``run``.
            progress: A function that follows the work, as for ``run``.

        Returns:
            The changed decision, as from ``decide``.

        Raises:
            InputError: The study holds no current decision, or the change is not valid.
        """
        from emcdesk.engine.decision.overrides import override
        from emcdesk.engine.decision.requests import changes_for

        with warning_the_caller() as warn:
            area = with_polygons_read(polygon, warn)
        fields = {"azimuths_deg": azimuths_deg, "polygon": area, "loss_db": loss_db, "end": end}
        if ruling is not None:
            require_one_of("ruling", ruling, ("permit", "refuse"))
        changes = changes_for(
            self._project,
            [ids] if isinstance(ids, str) else list(ids),
            ruling=ruling,
            with_remedies=with_remedies,
            added=plain({str(kind): value for kind, value in (add or {}).items()}),
            removed=[remove] if isinstance(remove, str) else list(remove),
            fields=plain(fields | {"target": at}),
        )
        work = work_of(workers, scheduler, progress)
        return self._decision_of(override(self._project, changes, reason, author, work))

    def _decision_of(self, decided: "Decided") -> Decision:
        result = Result(self._holding(decided.project), decided.result)
        return Decision._of(decided.decision, result)

    def confirm(
        self,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> "Confirmation":
        """Check at every point that the study's decision harms nobody, as ``emcdesk run`` does.

        Args:
            workers: The number of threads, as for ``run``.
            scheduler: The address of a Dask scheduler, as for ``run``.
            progress: A function that follows the work, as for ``run``.

        Returns:
            The findings, with the keys of ``confirmation`` in ``emcdesk run --json`` as attributes.

        Raises:
            InputError: The study holds no decision, or cannot be run.
        """
        from emcdesk.engine.decision.confirmation import confirm
        from emcdesk.engine.decision.overrides import require_decision

        if self._project.decision is None:
            require_decision(self._project)
        return confirm(self._project, work_of(workers, scheduler, progress))

    def mitigate(
        self,
        *,
        also: str | Iterable[str] = (),
        tv_filters: bool = True,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> tuple[Mitigation, Result]:
        """Find the least restrictive conditions under which the application passes.

        Args:
            also: The ids of sectors that may change besides those applied for.
            tv_filters: Whether filters at the viewers' TV receivers may be required.
            workers: The number of threads, as for ``run``.
            scheduler: The address of a Dask scheduler, as for ``run``.
            progress: A function that follows the work, as for ``run``.

        Returns:
            The findings, with the keys of ``emcdesk mitigate --json`` as attributes, and the result
                of the study that carries the conditions. That study is ``result.study``.

        Raises:
            InputError: An id is unknown, no sector may change, or the study cannot be run.
            EmcdeskError: The search did not settle, or the cluster failed.
        """
        from emcdesk.engine.mitigation.mitigate import mitigate
        from emcdesk.engine.mitigation.scope import Scope

        scope = Scope(tuple(checked_ids(also, self.sectors)), tv_filters)
        work = work_of(workers, scheduler, progress)
        mitigation, conditioned, result = mitigate(self._project, scope, work)
        return mitigation, Result(self._holding(conditioned), result)

    def save(self, path: File) -> None:
        """Write the study as a project file, without a result.

        What another program has changed in the file that this study was loaded from is kept.

        Args:
            path: The project file. A project that had this name is kept as NAME.bak.

        Raises:
            InputError: ``path`` is a file of another kind, or cannot be written. Or another
                program has changed the same parts; this study is then saved under another name.

        Warns:
            InputWarning: The project is open elsewhere, or was changed by another program.
        """
        with warning_the_caller() as warn:
            self._save(Path(path), warn, None)

    def _save(self, path: Path, warn: Warn, result: StoredResult | None) -> None:
        require_free_name(path)
        if warning := open_elsewhere_warning(path):
            warn(warning)
        file = self._file
        if file is None or file.path.resolve() != path.resolve():
            file = ProjectFile(path)
        file.save(self._project, warn, result)
