"""Puts the next application on top of one that has been decided, as (7.9) asks."""

from collections.abc import Sequence

from emcdesk.engine.decision.choice import stations_with_status, with_columns
from emcdesk.engine.decision.overrides import require_decision
from emcdesk.engine.maps.notices import listed
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation


def granted(project: Project) -> Project:
    """Return a project in which the permitted stations are ``planned``, with their conditions.

    Nothing is then applied for, and the project holds no decision.
    """
    applied = stations_with_status(project, "applied")
    if not applied:
        return project.revised(decision=None, application=None)
    decision = require_decision(project)
    if names := listed(s.id for s in decision.stations if s.decision == "incomplete"):
        raise InputError(
            tr("These stations are not decided yet. Decide or refuse them: {names}.", names=names)
        )
    planned = with_columns(project, {key: {"status": "planned"} for key in applied})
    return planned.revised(decision=None, application=None)


def with_next_application(
    project: Project, stations: Sequence[Sector | TvStation], details: ApplicationDetails
) -> Project:
    """Return a project in which the present application is granted and these stations apply.

    A station takes the place of a refused one with its id, since that one has applied again.
    """
    project = granted(project)
    for table, kind in (("tv", TvStation), ("sectors", Sector)):
        new = [station for station in stations if isinstance(station, kind)]
        new_ids = {station.id for station in new}
        kept = [s for s in getattr(project, table) if s.status != "refused" or s.id not in new_ids]
        project = project.with_stations("tv" if kind is TvStation else "sectors", [*kept, *new])
    return project.revised(application=details)
