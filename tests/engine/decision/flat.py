"""Invented stations on flat ground, whose levels have closed forms.

Towards TV, the sector's antenna is as high as the viewers' aerials, and looks away from the TV
station. So the worst point lies straight ahead at L_min, where the aerial looks at the mast.
Towards a base station, the TV mast stands 200 m ahead of it, and is as high.
Both paths are shorter than 250 m, and so (5.1) holds.
"""

from math import hypot, log10

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.work import Work
from emcdesk.model.policy import Policy
from tests.invented import moved, project, sector, tv
from tests.plain_expertise import PlainGround, free_space_dbuvm

MAST = sector()
AREA = "40.005,54.996,40.055,55.024"
WORST_POINT = moved(MAST, 90, 100)
OVERLOAD_DBUVM = 115  # Table 4.2, for a base station 17 to 25 MHz from the channel
ALLOWANCES_DB = 1.64 * hypot(5.5, 3.5) + 4.8  # (7.6) on an open path, and K of (7.9)
QUIET = {"power_w": 1e-6, "ue_power_dbm": -50, "ue_gain_dbi": -20, "tx_mhz": 816, "rx_mhz": 857}
FILTERED = {"bs_rx_filter_db": 30, "ue_rx_filter_db": 20}  # so that TV does it no harm


def at(place):
    return dict(zip(("lat", "lon"), place, strict=True))


def tv_giving(dem, field_dbuvm, azimuth_deg=270, distance_m=5000, **changes):
    """A TV station whose wanted field at the worst point is the given one."""
    station = tv(erp_kw=1, **at(moved(MAST, azimuth_deg, distance_m)), **changes)
    of_1_kw_dbuvm, _ = PlainGround(dem).wanted(station, WORST_POINT, 10)
    return station.revised(erp_kw=10 ** ((field_dbuvm - of_1_kw_dbuvm) / 10))


def strong_tv(dem, **changes):
    """A service so strong and so robust that only overload can fail."""
    return tv_giving(dem, 105, modulation="QPSK", code_rate="1/2", **changes)


def eirp_giving_dbw(field_dbuvm):
    """The EIRP that gives a field at the worst point: (7.10), with 3 dB of polarisation."""
    return field_dbuvm - free_space_dbuvm(100) + 3 + 2.14 + 30


def sector_giving(field_dbuvm, **changes):
    power_w = 10 ** ((eirp_giving_dbw(field_dbuvm) - 16) / 10)
    return sector(
        **QUIET | FILTERED | {"height_m": 10, "l_min_m": 100, "power_w": power_w} | changes
    )


def overloading(excess_db, **changes):
    """A sector that exceeds the threshold of overload at the worst point by so much."""
    return sector_giving(OVERLOAD_DBUVM + excess_db, **changes)


def receiver(**changes):
    """A sector on the air that harms nobody, and whose terminals bear 40 dB more than its mast."""
    return sector(**QUIET | {"status": "existing", "ue_rx_filter_db": 10} | changes)


def tv_exceeding(excess_db, channel=60, rejection_db=52.5, **changes):
    """A TV station that exceeds (4.3) at ``receiver`` by so much: (8.1), with Table 8.1."""
    limit_dbuvm = -34 + 5 - 16 + 20 * log10(306 + 8 * channel)
    erp_dbkw = excess_db + limit_dbuvm - (free_space_dbuvm(200) - 3 - rejection_db)
    usual = {"id": "X", "status": "applied", "height_m": 30, **at(moved(MAST, 90, 200))}
    return tv(channel=channel, erp_kw=10 ** (erp_dbkw / 10), **usual | changes)


def study(dem, stations, sectors, measures=None, settlements=None, area=AREA, **policy):
    return project(dem, stations, sectors, area=area).revised(
        policy=Policy.build(policy), measures=measures, settlements=settlements
    )


def decided(*arguments, **options):
    return decide(study(*arguments, **options), Work(1))


def namesakes(dem):
    """A sector and a TV station with the id S apply. They exceed by 3.5 and by 1.5 dB."""
    service = tv_giving(dem, 81, modulation="QPSK", code_rate="1/2")
    sectors = [receiver(id="R", **FILTERED), overloading(3.5, **at(moved(MAST, 0, 900)))]
    return study(dem, [service, tv_exceeding(31.5, id="S")], sectors, remedies=["power_limit_w"])


def terms(station):
    """The value of each kind of a station's conditions, apart from L_min."""
    conditions = [each for each in station.conditions if each.kind != "l_min_m"]
    assert len({each.kind for each in conditions}) == len(conditions)
    return {each.kind: each.value for each in conditions}


def cut_db(station):
    """The cut of a station's power. Rounding down to three figures adds less than 0.05 dB."""
    return int(200 * log10(station.applied_power_w / station.permitted_power_w) + 1e-6) / 20
