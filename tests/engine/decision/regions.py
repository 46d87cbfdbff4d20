"""Invented regions among the hills, each drawn from a seed."""

import random

from emcdesk.model.policy import REMEDIES, Policy
from tests.invented import GEOD, project, sector, tv

BLOCKS_MHZ = [(796, 837), (796, 837), (806, 847), (816, 857), (763, 708), (773, 718)]


class Region:
    """Draws stations round one centre, in an area that holds all that belongs to them."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.lat = self.chance.uniform(54.95, 55.05)
        self.lon = self.chance.uniform(39.9, 40.1)
        self.area = [self.lon - 0.03, self.lat - 0.018, self.lon + 0.03, self.lat + 0.018]

    def place(self, nearest_m, farthest_m):
        way = self.chance.uniform(0, 360), self.chance.uniform(nearest_m, farthest_m)
        lon, lat, _ = GEOD.fwd(self.lon, self.lat, *way)
        return {"lat": lat, "lon": lon}

    def services(self):
        pick = self.chance.choice

        def station(name, **changes):
            erp_kw = 10 ** self.chance.uniform(-0.7, 1.3)
            return tv(id=name, erp_kw=erp_kw, height_m=250, **self.place(5e3, 12e3), **changes)

        network = {"sfn": "N", "channel": 57, "turn_antenna": pick([True, False])}
        others = [
            [],
            [station("N1", **network), station("N2", **network)],
            [station("A", system="analogue", channel=41)],
            [station("P", reception="portable", modulation="QPSK", channel=38)],
        ]
        return [station("T", channel=pick([60, 59, 48])), *pick(others)]

    def mast(self, name, count, status, farthest_m):
        pick = self.chance.choice
        tx_mhz, rx_mhz = pick(BLOCKS_MHZ)
        common = self.place(0, farthest_m) | {
            "status": status,
            "tx_mhz": tx_mhz,
            "rx_mhz": rx_mhz,
            "height_m": pick([20, 30, 45]),
            "l_min_m": pick([0, 0, 60, 150]),
            "antenna": pick(["panel", "panel", "panel", "aas"]),
            "environment": "urban",
            "sensitivity_dbm": -92,
            "ue_power_dbm": pick([8, 15, 23]),
        }
        return [
            sector(
                id=f"{name}{number}",
                azimuth_deg=self.chance.randrange(360),
                tilt_deg=pick([0, 2, 4]),
                power_w=round(10 ** self.chance.uniform(-0.7, 1.5), 2),
                **common,
            )
            for number in range(count)
        ]

    def policy(self):
        pick = self.chance.choice
        barred = pick([None, None, "tv_filter_db", "power_limit_w", "bs_rx_filter_db"])
        return Policy(
            remedies=tuple(kind for kind in REMEDIES if kind != barred),
            step_db=pick([1, 1, 0.5, 2]),
            max_power_cut_db=pick([6, 6, 15]),
            worsening_db=pick([0.05, 0.05, 1]),
            make_up_filter_loss=pick([True, True, False]),
        )


def sectors_apply(hills, seed):
    """Up to four sectors on two masts apply, beside up to two that are on the air."""
    region = Region(seed)
    pick = region.chance.choice
    sectors = [
        *region.mast("A", pick([1, 2]), "applied", 700),
        *region.mast("B", pick([0, 1, 2]), "applied", 700),
        *region.mast("E", pick([0, 1, 2]), "existing", 1500),
    ]
    study = project(hills, region.services(), sectors, area=region.area)
    return study.revised(policy=region.policy())


def tv_stations_apply(hills, seed):
    """Up to three TV stations apply, beside two masts that are on the air."""
    region = Region(seed)
    pick = region.chance.choice
    stations = [
        tv(
            id=f"X{number}",
            status="applied",
            channel=pick([60, 58, 48, 40]),
            height_m=pick([40, 100]),
            erp_kw=10 ** region.chance.uniform(-2.7, 0),
            **region.place(1500, 4000),
        )
        for number in range(pick([1, 2, 3]))
    ]
    on_air = tv(channel=30, erp_kw=10 ** region.chance.uniform(-2, 0), **region.place(8e3, 12e3))
    sectors = [*region.mast("E", 2, "existing", 1000), *region.mast("F", 1, "planned", 1000)]
    study = project(hills, [on_air, *stations], sectors, area=region.area)
    return study.revised(policy=region.policy())
