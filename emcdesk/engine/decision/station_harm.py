"""Finds the places that one station of an application harms, to show them on a map."""

from typing import NamedTuple

from emcdesk.engine.decision.cells import Cells, keys_at
from emcdesk.engine.decision.choice import StationKey, with_columns
from emcdesk.engine.decision.decide import reopened, undecided
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.receivers_survey import survey_receivers
from emcdesk.engine.decision.review import prepared, with_baseline_tv
from emcdesk.engine.decision.survey import survey_harm
from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.settings import Polygons


class StationHarm(NamedTuple):
    """What one station would harm alone, as it was applied for and with no condition.

    ``outline`` encloses the cells of the harmed viewers or terminals. It may be empty.
    ``base_stations`` are the sectors whose base station a TV station harms.
    """

    outline: Polygons
    base_stations: list[str]


def station_harm(project: Project, key: StationKey, work: Work) -> StationHarm:
    """Return the harm of one applied or refused station, by rule D1."""
    kind, name = key
    application = undecided(with_columns(reopened(project), {key: {"status": "applied"}}))
    study = prepared(application, work)
    grid = study.plan.grid
    alone = Variant(frozenset([name]))
    stage = tr("Finding what {id} harms", id=name)
    keys = []
    base_stations = []
    if kind == "tv" and study.expertise.not_applied.size:
        survey = survey_receivers(study, application.baseline(), [alone], work, stage)
        for receiver, points in survey.harm.get(alone, {}).items():
            if receiver.end == MobileEnd.BS:
                base_stations.append(receiver.sector)
            else:
                keys.append(keys_at(points.places, grid))
    elif kind == "bs" and (viewers := with_baseline_tv(study)).project.tv:
        keys = [harm.cells.key for harm in survey_harm(viewers, [alone], work, stage).harm.values()]
    cells = Cells.of(grid, *keys)
    return StationHarm(cells.outline() if len(cells) else (), base_stations)
