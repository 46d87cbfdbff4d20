"""The check values of the equation sheet for SM.2028, section 7."""

import math
from importlib.metadata import EntryPoint, EntryPoints

import numpy as np
import pytest

from emcdesk.model.errors import InputError
from emcdesk.propagation import hata
from emcdesk.propagation.p1546.single import Link, predict_without_terrain
from emcdesk.statistical.distributions import MEDIANS
from emcdesk.statistical.scenario import models
from emcdesk.statistical.scenario.paths import PathModel, Paths, World
from tests.propagation.test_p1546 import itu_curves
from tests.scenarios import ON_AIR, at, free_space_db, level, run, transmitter, uniform
from tests.shared_data import SHARED, needs_shared, sheet_table


class WithTables(World):
    def curves(self):
        return itu_curves()


def loss_db(model, f_mhz, d_km, heights_m, world=None, **keys):
    arrays = (np.atleast_1d(np.array(x, dtype=float)) for x in (d_km, f_mhz, *heights_m))
    paths = Paths(*arrays, MEDIANS, world or World())
    return models.read_model({"model": model, **keys}).median_db(paths)


def test_the_published_values_of_hata_and_free_space():
    assert loss_db("hata", 900, 10, (30, 1.5), environment="urban") == pytest.approx(
        161.7963, abs=1e-3
    )
    assert loss_db("free-space", 300, 10, ([30, 991], 30)) == pytest.approx(
        [101.982, 102.022], abs=0.01
    )


@needs_shared
def test_every_row_of_hata_its_variant_and_jtg():
    text = (SHARED / "specs/monte-carlo.md").read_text(encoding="utf-8")
    lines = text[text.index("| Model | f | d |") :].split("\n\n")[0].splitlines()[2:]
    assert len(lines) == 20
    for line in lines:
        name, *cells = line.strip("| ").split(" | ")
        f_mhz, d_km, h1_m, h2_m, *expected_db = map(float, cells)
        model = {"Hata": "hata", "SRD": "hata-srd", "JTG": "jtg56"}[name.split()[0]]
        keys = {"time_pct": int(name.split()[1])} if model == "jtg56" else {}
        actual_db = [
            loss_db(model, f_mhz, d_km, (h1_m, h2_m), WithTables(), environment=each, **keys)[0]
            for each in ("urban", "suburban", "open")
        ]
        assert actual_db == pytest.approx(
            expected_db, abs=0.15 if keys and f_mhz == 786 else 0.002
        ), line


@needs_shared
def test_every_row_of_p1411():
    rows = sheet_table("monte-carlo.md", "| d, m | p, %")
    assert len(rows) == 6
    for d_m, pct, *expected_db in rows:
        keys = {"location_pct": pct, "transition_m": 20}
        actual_db = [
            loss_db("p1411", 786, d_m / 1000, (2, 2), environment=each, **keys)[0]
            for each in ("suburban", "urban", "dense-urban")
        ]
        assert actual_db == pytest.approx(expected_db, abs=0.002)


def test_model_c_and_spherical_diffraction():
    actual_db = loss_db("ieee80211c", 786, [0.003, 0.02, 0.1], (1.5, 1.5))
    assert actual_db == pytest.approx([39.891, 65.400, 89.864], abs=0.002)
    for time_pct, expected_db in ((50, 166.935), (10, 153.746)):
        actual_db = loss_db("spherical-diffraction", 786, 60, (30, 10), time_pct=time_pct)
        assert actual_db == pytest.approx(expected_db, abs=0.002)
    inside_db = loss_db("spherical-diffraction", 786, 5, (100, 10))
    assert inside_db == pytest.approx(free_space_db(5, 786) + 0.06 + 0.268 / 12, abs=0.002)


def test_the_deviation_of_hata():
    d_km = np.array([0.01, 0.07, 0.15, 0.4, 5])
    assert hata.sigma_db(d_km, below_roofs=False) == pytest.approx([3.5, 7.75, 12, 10.5, 9])
    assert hata.sigma_db(d_km, below_roofs=True) == pytest.approx([3.5, 10.25, 17, 13, 9])


@needs_shared
@pytest.mark.parametrize(("area", "clutter_m"), [("rural", 10), ("suburban", 10), ("urban", 20)])
def test_p1546_on_many_paths_is_the_validated_model_on_each(area, clutter_m):
    d_km, f_mhz = np.geomspace(0.5, 300, 11), np.resize([500, 786], 11)
    actual_db = loss_db(
        "p1546", f_mhz, d_km, (120, 1.5), WithTables(), environment=area, time_pct=10
    )
    for d, f, actual in zip(d_km, f_mhz, actual_db, strict=True):
        heights = {"tx_height_m": 120, "rx_height_m": 1.5, "rx_clutter_m": clutter_m}
        link = Link(f_mhz=f, time_pct=10, area=area, **heights)
        expected = predict_without_terrain((d, 0), 120, link, itu_curves())
        assert actual == pytest.approx(expected.loss_db)


def test_p1546_takes_a_frequency_with_any_number_of_values():
    f_mhz = np.linspace(470, 862, 200)
    together_db = loss_db("p1546", f_mhz, 20, (150, 10), environment="rural")
    alone_db = [loss_db("p1546", f, 20, (150, 10), environment="rural")[0] for f in f_mhz[::20]]
    assert together_db[::20] == pytest.approx(alone_db, abs=0.1)


def test_longley_rice_meets_free_space_and_smooth_earth_diffraction():
    pytest.importorskip("itmlogic")
    smooth = {"irregularity_m": 0}
    assert loss_db("longley-rice", 786, 5, (200, 30), **smooth) == pytest.approx(
        free_space_db(5, 786), abs=0.1
    )
    assert loss_db("longley-rice", 786, 50, (30, 10), **smooth) == pytest.approx(
        loss_db("spherical-diffraction", 786, 50, (30, 10)), abs=3
    )
    rare, usual = (loss_db("longley-rice", 786, 100, (30, 10), time_pct=t) for t in (1, 50))
    assert rare < usual - 10


def indoors(d_km, heights_m=(10, 10), **victim):
    inside = {"indoor": True}
    other = transmitter(placement=at(d_km), height_m=heights_m[0], **inside)
    return run(ON_AIR | {"height_m": heights_m[1]} | victim, other, events=40_000).levels[
        "interference_dbm"
    ]


def test_walls_add_their_losses_and_deviations():
    one, both = indoors(1), indoors(1, indoor=True)
    assert (one.mean, one.sigma) == pytest.approx((20 - free_space_db(1), 5), abs=0.1)
    assert (both.mean, both.sigma) == pytest.approx((10 - free_space_db(1), 50**0.5), abs=0.15)


def test_one_building_has_rooms_and_floors_and_is_shared_by_chance():
    expected_db = -27.6 + 20 + 60 + 2 * 5 + 2 ** (4 / 3 - 0.46) * 18.3
    levels = indoors(0.01, (1.5, 8), indoor=True)
    assert (levels.mean, levels.sigma) == pytest.approx((30 - expected_db, 10), abs=0.2)
    within_db, apart_db = free_space_db(0.044) - 0.04 + 11 * 5, free_space_db(0.044) + 20
    assert indoors(0.044, indoor=True).mean == pytest.approx(
        30 - 0.2 * within_db - 0.8 * apart_db, abs=0.3
    )


def test_a_model_outside_its_range_warns_with_the_share_of_the_paths():
    model = {"model": "hata", "environment": "urban"}
    other = transmitter(height_m=30, propagation=model, placement=at(uniform(10, 50)))
    (warning,) = (w for w in run(ON_AIR, other, events=100_000).warnings if "range" in w)
    assert warning.startswith("interferer.1.propagation: the model hata") and "0 to 40" in warning
    assert float(warning.split(" %")[0].split()[-1]) == pytest.approx(25, abs=0.6)


class PowerLaw(PathModel):
    exponent: float = 2.0

    def median_db(self, paths):
        return 100 + 10 * self.exponent * np.log10(paths.d_km)


def test_an_entry_point_adds_a_model_with_keys_of_its_own(monkeypatch):
    named = {"power-law": f"{__name__}:PowerLaw", "broken": "math:pi"}
    points = EntryPoints(EntryPoint(*each, models.ENTRY_POINTS) for each in named.items())
    monkeypatch.setattr(models, "entry_points", points.select)

    def interference_dbm(**model):
        return level("interference_dbm", ON_AIR, transmitter(propagation=model, placement=at(2)))

    assert interference_dbm(model="power-law", exponent=4) == pytest.approx(
        -70 - 40 * math.log10(2)
    )
    with pytest.raises(InputError, match=r'propagation.exponant: .* mean "exponent"'):
        interference_dbm(model="power-law", exponant=4)
    with pytest.raises(InputError, match='"broken" does not load'):
        interference_dbm(model="broken")
