"""The jobs that decide the open study's application, and change that decision. No widgets.

The search is slow to import, so each job imports its part on its own thread.
"""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from emcdesk.engine.work import Work
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.model.language import tr
from emcdesk.model.project import Project

if TYPE_CHECKING:
    from emcdesk.engine.decision.decide import Decided
    from emcdesk.engine.decision.overrides import Change


def _adopt(study: OpenStudy, action: str, decided: "Decided") -> None:
    study.revise_with_result(decided.project, decided.result, action)
    study.decided.emit()


def start_deciding(study: OpenStudy) -> None:
    """Decide the application, including the stations that its present decision has refused."""
    project = study.present

    def task(work: Work) -> "Decided":
        from emcdesk.engine.decision.decide import decide, reopened

        return decide(reopened(project), work)

    then = partial(_adopt, study, tr("decision on the application"))
    study.start_job(tr("Deciding the application…"), task, then)


def start_override(
    study: OpenStudy, changes: Sequence["Change"], reason: str, author: str | None
) -> None:
    """Make the expert's changes to the decision, and check it again."""
    project = study.present

    def task(work: Work) -> "Decided":
        from emcdesk.engine.decision.overrides import override

        return override(project, changes, reason, author, work)

    then = partial(_adopt, study, tr("change of the decision"))
    study.start_job(tr("Checking the changed decision…"), task, then)


def start_seeking_alternatives(study: OpenStudy) -> None:
    """Seek what would pass for the refused stations.

    Each finding goes into the project at once, so cancelling keeps it. All are one step of undo.
    """
    project = study.present
    record = study.recorder(tr("search for other frequencies"))

    def task(work: Work) -> Project:
        from emcdesk.engine.decision.alternatives import seek_alternatives

        return seek_alternatives(project, work, partial(study.jobs.post, work, record))

    study.start_job(tr("Seeking what would pass…"), task, record)
