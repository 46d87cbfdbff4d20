import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from emcdesk.files.stations import import_stations
from emcdesk.files.tables.masks import read_mask
from emcdesk.files.tables.patterns import read_pattern
from emcdesk.model.errors import InputError
from tests.shared_data import SHARED, needs_shared

shares_a_folder = settings(
    suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40
)


def read(tmp_path, text, name="a.txt", encoding="utf-8"):
    """Write a text to a file, and return the pattern that is read from it."""
    (tmp_path / name).write_bytes(text.encode(encoding))
    return read_pattern(tmp_path / name, print).pattern


def random_cut(seed, count, peak):
    """Return random attenuations in dB, with 0 at the index ``peak``."""
    cut = np.random.default_rng(seed).integers(1, 4000, count) / 100
    cut[peak] = 0
    return cut


def planet(horizontal_db, vertical_db, gain="GAIN 15", gap=" ", end="\n"):
    """Return the text of an MSI/Planet file with these cuts."""
    lines = ["NAME Invented", gain, "TILT ELECTRICAL"]
    for name, cut in (("HORIZONTAL", horizontal_db), ("VERTICAL", vertical_db)):
        lines += [f"{name}{gap}360", *(f"{i:.1f}{gap}{value:.2f}" for i, value in enumerate(cut))]
    return end.join(lines)


@shares_a_folder
@given(
    st.integers(0, 1000),
    st.integers(-10, 15),
    st.sampled_from([" ", "\t", "   "]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(".,"),
    st.sampled_from(["GAIN 15", "GAIN 15.0 dBd", "Gain\t17.14 dBi", "GAIN (dBi) 17.14"]),
)
def test_a_planet_file_however_it_is_laid_out(tmp_path, seed, tilt_deg, gap, end, mark, gain):
    horizontal_db = random_cut(seed, 360, 0)
    vertical_db = random_cut(seed + 1, 360, tilt_deg)
    found = read(
        tmp_path, planet(horizontal_db, vertical_db, gain, gap, end).replace(".", mark), "a.msi"
    )
    assert found.horizontal_db == tuple(horizontal_db)
    assert found.vertical_db == (*vertical_db[270:], *vertical_db[:91])  # 270 is the zenith
    assert (found.tilt_deg, found.gain_dbi) == pytest.approx((tilt_deg, 17.14))


@shares_a_folder
@given(
    st.integers(0, 1000),
    st.integers(-10, 15),
    st.sampled_from([540, 541, 720]),
    st.sampled_from(".,"),
)
def test_a_radio_mobile_file_whose_level_cut_misses_the_tilted_beam(
    tmp_path, seed, tilt_deg, count, mark
):
    horizontal_db = random_cut(seed, 360, 0)
    vertical_db = random_cut(seed + 1, count - 360, 90 + tilt_deg)
    text = "\n".join(
        f"{-value:.2f}\t " for value in (*(horizontal_db + vertical_db[90]), *vertical_db)
    )
    found = read(tmp_path, text.replace(".", mark), "a.ant")
    assert found.horizontal_db == pytest.approx(horizontal_db)
    assert found.vertical_db[:180] == pytest.approx(vertical_db[:180])
    assert found.tilt_deg == pytest.approx(tilt_deg)


@shares_a_folder
@given(
    st.integers(0, 1000),
    st.sampled_from([8, 12, 36, 72]),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), (" ", ","), (", ", "."), ("° ", ".")]),
    st.sampled_from(["", "Антенна 4\nАзимут;Ослабление, дБ\n", "# invented\n"]),
    st.sampled_from([1, -1]),
    st.booleans(),
)
def test_a_table_by_azimuth(tmp_path, seed, count, marks, title, sign, closed):
    cut = random_cut(seed, count, seed % count)
    values = (f"{sign * value:.2f}".replace(".", marks[1]) for value in (*cut, *cut[:closed]))
    lines = (f"{360 // count * i}{marks[0]}{value}" for i, value in enumerate(values))
    assert read(tmp_path, title + "\n".join(lines), encoding="cp1251").horizontal_db == tuple(cut)


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n90,6\n180,20\n270,6",
        "Азимут;0;90;180;270\nОслабление;0;6;20;6",
        "loss dB,azimuth,remark\n20,-180,back\n6,-90,side\n0,0,front\n6,90,side",
        "azimuth,gain dBi\n0,12\n90,6\n180,-8\n270,6",
        "Азимут;E/Emax\n0;1\n90;0,501\n180;0,1\n270;0,501",
    ],
)
def test_other_tables_of_the_same_pattern(tmp_path, text):
    assert read(tmp_path, text).horizontal_db == pytest.approx((0, 6, 20, 6), abs=0.01)


def test_uneven_azimuths_are_joined_by_straight_lines(tmp_path):
    cut = read(tmp_path, "0 0\n30 3\n90 9\n180 18\n270 9\n330 3").horizontal_db
    assert (len(cut), cut[15], cut[135], cut[350]) == (360, 1.5, 13.5, 1)


def test_a_list_that_ends_at_360_degrees_is_not_stretched(tmp_path):
    assert read(tmp_path, " ".join(map(str, [*range(36), 0]))).horizontal_db == tuple(range(36))


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        ("0,NaN\n90,6\n180,20\n270,6", "a.csv", 'row 1: "NaN" is not a number'),
        ("#DIV/0!\n6\n20\n6", "a.csv", "row 1: .* is not a number"),
        ("0\n90\n180\n270", "a.csv", "an azimuth and an attenuation"),
        ("0 0\n10 1\n20 2\n30 3", "a.txt", "none follows 30"),
        ("0 1\n90 0.5\n180 0.1\n270 0.5", "a.txt", "not attenuations"),
        ("0 3\n90 -2\n180 -9\n270 -2", "a.txt", "not attenuations"),
        ("azimuth,attenuation\n", "a.csv", "holds no numbers"),
        ("0\n" * 700, "a.ant", "not 700"),
        (planet([0] * 360, [0] * 200), "a.msi", "VERTICAL must have 360 lines"),
        (planet([0] * 360, [0] * 360).replace("7.0 0.00", "7.0 x", 1), "a.msi", 'row 12: "x"'),
    ],
    ids=lambda value: value[:20],
)
def test_a_damaged_or_ambiguous_pattern_is_refused(tmp_path, text, name, words):
    with pytest.raises(InputError, match=f"{name}.*{words}"):
        read(tmp_path, text, name)


def test_a_mask_takes_its_order_and_unit_from_the_headings(tmp_path):
    (tmp_path / "m.csv").write_text("Уровень, дБ;Отстройка, кГц\n0;3900\n-52,2;6000", "cp1251")
    assert read_mask(tmp_path / "m.csv", print) == [[3.9, 0], [6, -52.2]]


def test_a_tv_antenna_s_file_is_turned_to_its_azimuth(tmp_path):
    (tmp_path / "antennas").mkdir()
    (tmp_path / "antennas/Panel.MSI").write_text(planet(np.arange(360) / 10, random_cut(0, 360, 1)))
    text = "id,lat,lon,height_m,channel,power_kw,Азимут,pattern\nT,55,40,9,30,2,90,D:\\a\\panel.msi"
    (tmp_path / "tv.csv").write_text(text, "utf-8")
    (station,) = import_stations(tmp_path / "tv.csv", "tv").stations
    assert (station.pattern[90], station.pattern[100], station.pattern[80]) == (0, 1, 35)
    assert (station.gain_dbd, station.vertical_pattern[91]) == (15, 0)


@needs_shared
@pytest.mark.parametrize(
    ("name", "gain_dbd", "peak_deg", "tilt_deg", "beamwidth_deg"),
    [  # as the files' headers and the vendors state them
        ("80010465_0791_x_co.msi", 3.10, 0, 2, None),
        ("B800A065-18-4E.pln", 13.6, 0, 4, 65),
        ("AMB4520R8v06_1845_M45_04T_y1.msi", 16.87, 32, 4, None),
        ("SV460-SF2SNM_0890_00T.msi", 15.0, 0, 0, 15.5),
        ("DB413-B.ant", None, 0, 0, None),
    ],
)
def test_vendors_files(name, gain_dbd, peak_deg, tilt_deg, beamwidth_deg):
    found = read_pattern(SHARED / "data/antennas" / name, pytest.fail).pattern
    assert found.gain_dbi == (gain_dbd and pytest.approx(gain_dbd + 2.14))
    assert found.horizontal_db[peak_deg] <= 0.2
    assert found.tilt_deg == pytest.approx(tilt_deg, abs=0.5)
    assert beamwidth_deg is None or found.beamwidth_deg == pytest.approx(beamwidth_deg, rel=0.1)


"""Tests the reading of antenna patterns and masks from files."""
