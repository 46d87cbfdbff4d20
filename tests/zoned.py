"""An invented study with filter zones, and a decision that is written out here, not sought."""

import shapely

from emcdesk import __version__
from emcdesk.engine.ground.areas import study_grid
from emcdesk.files.project.result import inputs_sha256
from emcdesk.model.decision import (
    Condition,
    Decision,
    FilterZone,
    Geometry,
    StationDecision,
    ZoneSettlement,
)
from emcdesk.model.measures import Measure
from emcdesk.model.settlements import Settlement
from tests.invented import project, sector, tv

STEP_M = 250
IN_ZONE = (55.012, 40.06)
IN_MAKE_UP = (55.026, 40.085)
IN_EARLIER_ZONE = (54.985, 39.98)


def square(grid, place, cells):
    """A ring in longitude and latitude round so many cells to each side of a place's cell."""
    centre = shapely.Point(grid.centres_m(*grid.cell_at(*grid.to_plane(*place))))
    box = centre.buffer((cells + 0.5) * STEP_M, cap_style="square")
    return tuple(grid.to_degrees(*corner)[::-1] for corner in box.exterior.coords)


def undecided(dem):
    """The own zone has 7 × 7 cells less one, and a piece of 3 × 3. The earlier one has 5 × 5."""
    sectors = [
        sector(id="New"),
        sector(id="Old", lat=54.99, lon=39.99, status="planned"),
        sector(id="No", lat=55.04, lon=39.98, status="refused"),
        sector(id="Off", lat=54.98, lon=40.1, status="off-air"),
    ]
    stations = [tv(), tv(id="U", channel=30, lat=55.04, lon=40.02, status="refused")]
    plain = project(dem, stations, sectors, step_m=STEP_M)
    grid = study_grid(plain)

    def zone(owner, *polygons):
        values = {"kind": "tv_filter_db", "target": "T", "value": 20, "loss_db": 1}
        return Measure(**values, polygon=polygons, owners=[owner])

    with_hole = square(grid, IN_ZONE, 3), square(grid, (55.016, 40.067), 0)[::-1]
    return plain.revised(
        measures=[
            zone("Old", [square(grid, IN_EARLIER_ZONE, 2)]),
            zone("New", with_hole, [square(grid, IN_MAKE_UP, 1)]),
            zone("No", [square(grid, (55.04, 39.98), 1)]),
            Measure(kind="power_limit_w", target="New", value=8, owners=["New"]),
        ],
        settlements=[
            Settlement(name="=Ольховка", lat=IN_ZONE[0], lon=IN_ZONE[1], population=500),
            Settlement(name="Elm", lat=IN_EARLIER_ZONE[0], lon=IN_EARLIER_ZONE[1], population=50),
        ],
        policy=plain.policy.revised(people_per_household=2.5),
    )


def decided(dem):
    """The same study, with "New" permitted at 8 W and "No" refused."""
    study = undecided(dem)
    zone = FilterZone(
        number=1,
        services=["T"],
        stations=["New"],
        rejection_db=20,
        loss_db=1,
        area_km2=57 / 16,
        make_up_km2=9 / 16,
        people=500,
        households=200,
        make_up_households=0,
        expected_households=12.5,
        settlements=[ZoneSettlement(name="=Ольховка", share=1, people=500, households=200)],
        geometry=Geometry(coordinates=study.measures[1].polygon),
        make_up_geometry=Geometry(coordinates=study.measures[1].polygon[1:]),
    )
    permitted = StationDecision(
        id="New",
        kind="bs",
        site="New",
        decision="conditions",
        shortfall_db=None,
        conditions=[
            Condition(number=1, kind="power_limit_w", value=8),
            Condition(number=2, kind="tv_filter_db", value=20, filter_zone=1),
        ],
        applied_power_w=20,
        permitted_power_w=8,
        permitted_eirp_dbw=25.0,
    )
    refusal = {"id": "No", "site": "No", "decision": "refuse", "conditions": []}
    nothing_permitted = {"permitted_power_w": None, "permitted_eirp_dbw": None}
    decision = Decision(
        decision="partial",
        stations=[permitted, permitted.model_copy(update=refusal | nothing_permitted)],
        filter_zones=[zone],
        added_coverage=[],
        existing_failures=[],
        verdict="incompatible",
        policy=study.policy,
        overrides=[],
        warning_parts=[],
        inputs_sha256=inputs_sha256(study),
        program_version=__version__,
    )
    return study.revised(decision=decision)
