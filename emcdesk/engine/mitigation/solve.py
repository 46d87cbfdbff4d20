"""Finds measures under which some sectors both receive and harm no TV, beside the other sectors."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from emcdesk.engine.decision.candidates import LeastPowers
from emcdesk.engine.decision.choice import Choice
from emcdesk.engine.decision.review import prepared
from emcdesk.engine.decision.sectors import choose_for_sectors
from emcdesk.engine.maps.pairs import pair_of
from emcdesk.engine.mitigation.receivers import Receivers, under
from emcdesk.engine.mitigation.scope import Scope
from emcdesk.engine.work import Work
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.decision import Harm
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector


class Answer(NamedTuple):
    """The measures of the sectors that pass, and the pairs that block the others."""

    measures: list[Measure]
    blocking: list[BlockingPair]


def as_application(project: Project, sectors: Sequence[Sector], scope: Scope) -> Project:
    """Return a project in force in which these sectors, and no other station, are applied for.

    The project's own applied sectors are left out, unless they are among them.
    """
    names = {sector.id for sector in sectors}
    fixed = [s for s in project.sectors if s.id not in names and s.status != "applied"]
    return project.revised(
        tv=[s.revised(status="planned") if s.status == "applied" else s for s in project.tv],
        sectors=[*fixed, *(sector.revised(status="applied") for sector in sectors)],
        policy=scope.policy,
    )


def solve(
    project: Project,
    sectors: Sequence[Sector],
    scope: Scope,
    work: Work,
    *,
    all_or_none: bool = False,
) -> Answer:
    """Return the answer for some sectors. With ``all_or_none``, stop at the first that is blocked.

    What the receivers need comes first, since it may shrink a zone. TV is protected on top of that.
    The terminals' filters come last, since they depend on the zone that is left.
    """
    study = prepared(as_application(project, sectors, scope), work)
    receivers = Receivers(study, scope.least_ue_power_dbm, work)
    least = LeastPowers(scope.least_power_w, scope.least_ue_power_dbm)
    by_id = {sector.id: sector for sector in sectors}
    blocking: list[BlockingPair] = []
    receiving: dict[str, list[Measure]] = {}
    for done, sector in enumerate(sectors):
        work.progress(tr("Protecting the mobile receivers"), done, len(sectors))
        at_mast = receivers.for_base_station(sector)
        power = None if at_mast is None else receivers.terminal_power(under(sector, at_mast))
        if at_mast is None or power is None:
            blocking += receivers.blocking(under(sector, at_mast or []))
        else:
            receiving[sector.id] = [*at_mast, *power]

    while receiving and not (blocking and all_or_none):
        able = {name: under(by_id[name], measures) for name, measures in receiving.items()}
        application = as_application(study.project, list(able.values()), scope)
        choice = Choice()
        if application.tv:
            choice = choose_for_sectors(study.with_project(application), work, least)
        measures = list(choice.measures)
        is_settled = True
        for name in [name for name in able if ("bs", name) not in choice.refused]:
            sector = under(able[name], [each for each in choice.measures if each.target == name])
            if (filters := receivers.terminal_filter(sector)) is not None:
                measures += [*receiving[name], *filters]
                continue
            # A corner of the smaller zone has come to lie on a spot where TV is strong.
            is_settled = False
            if (deeper := receivers.terminal_power(sector)) is None:
                blocking += receivers.blocking(sector)
                del receiving[name]
            else:
                receiving[name] += deeper
        if is_settled:
            for (_, name), harm in choice.refused.items():
                blocking += _blocking_tv(project, by_id[name], harm) if harm else []
            return Answer(_in_order(measures), blocking)
    return Answer([], blocking)


def _blocking_tv(project: Project, sector: Sector, harm: Harm) -> list[BlockingPair]:
    """Return a pair for each TV service that a sector harms under the strongest measures."""
    members = project.services()
    pairs = {}
    for victim in reversed(harm.victims):  # of two receptions of a service, the worse one stays
        pair = pair_of("into_tv", members[victim.id][0], sector, victim.source_end or MobileEnd.BS)
        pairs[pair] = BlockingPair(**dict(pair), shortfall_db=victim.shortfall_db)
    return list(pairs.values())


def _in_order(measures: Sequence[Measure]) -> list[Measure]:
    """Return the measures by sector and kind, and then the filter zones.

    Of several limits on one sector's terminal power, only the lowest stays.
    """
    kinds = get_args(MeasureKind)
    own = sorted((m for m in measures if not m.polygon), key=lambda m: -(m.value or 0.0))
    lowest = {(measure.target, kinds.index(measure.kind)): measure for measure in own}
    return [*(lowest[key] for key in sorted(lowest)), *(m for m in measures if m.polygon)]
