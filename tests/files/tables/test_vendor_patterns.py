"""Tests the formats of planning tools on an invented panel that is skewed and tilted down."""

import math
import re
import zipfile

import pytest

from emcdesk.files.tables.patterns import read_pattern
from emcdesk.files.tables.problems import TableError
from emcdesk.model.errors import InputError
from tests.shared_data import SHARED, needs_shared

SECTOR = "id;lat;lon;height_m;azimuth_deg;power_w;tx_mhz;rx_mhz;bandwidth_mhz;environment;"
SECTOR += "tilt_deg;antenna\n"
SECTOR += "A;56.7;60.6;30;0;40;796;837;10;urban;{tilt};{cell}"
TV = "id;lat;lon;height_m;channel;erp_kw;pattern\nA;56.7;60.6;100;30;1;{cell}"
DIPOLE_DBI = 2.14  # as the methodology has it
ANGLES = range(-180, 180)


def horizontal_db(azimuth_deg):
    """Fall by 0.1 dB a degree clockwise, and twice as fast the other way."""
    azimuth_deg = (azimuth_deg + 180) % 360 - 180
    return min(azimuth_deg / 10 if azimuth_deg > 0 else -azimuth_deg / 5, 18)


def vertical_db(down_deg, tilt_deg=4):
    return min(abs((down_deg + 180) % 360 - 180 - tilt_deg), 30)


def assert_is_the_panel(pattern, gain_dbi, tilt_deg=4):
    assert (pattern.horizontal_db[30], pattern.horizontal_db[330]) == pytest.approx((3, 6))
    assert (pattern.tilt_deg, pattern.vertical_db[90]) == pytest.approx((tilt_deg, tilt_deg))
    assert pattern.gain_dbi == pytest.approx(gain_dbi)


def atoll(path, encoding="utf-8", **gains):
    cuts = [" ".join(f"{a} {cut(a)}" for a in range(360)) for cut in (horizontal_db, vertical_db)]
    cell = f"2 0 0 360 {cuts[0]} 1 0 360 {cuts[1]} 0"
    rows = [f"{name}\t{gain}\tInvented\t{cell}" for name, gain in gains.items()]
    path.write_text("\n".join(["Name\tGain (dBi)\tManufacturer\tPattern", *rows]), encoding)


def nsma(frequencies=(800,), units="DBD/DBR", up=1, level=lambda db: -db):
    lines = ["MODNUM:,P", f"GUNITS:,{units}", "MDGAIN:,14", "ELTILT:,4,0.5"]
    for frequency in frequencies:
        lines.append(f"PATFRE:,{frequency}")
        lines += ["PATCUT:,V", "POLARI:,V/V", "NUPOIN:,360"]
        lines += [f"{a},{level(vertical_db(-up * a))}," for a in ANGLES]
        lines += ["PATCUT:,H", "POLARI:,V/V", "NUPOIN:,360"]
        lines += [f"{a},{level(horizontal_db(a))}," for a in ANGLES]
        lines += ["PATCUT:,H", "POLARI:,V/H", "NUPOIN:,2", "0,-30", "180,-40"]
    return "\n".join([*lines, "ENDFIL:,EOF"])


def pafx(path, patterns):
    def element(tag, **children):
        return f"<{tag}>{''.join(f'<{k}>{v}</{k}>' for k, v in children.items())}</{tag}>"

    def cut(tag, values):
        gains = ";".join(str(-value) for value in values)
        return element(tag, StartAngle=-180, EndAngle=179, Step=1, Gains=gains)

    entries = ""
    with zipfile.ZipFile(path, "w") as archive:
        for name, (frequency, tilt, gain) in patterns.items():
            entries += element(
                "Pattern",
                Name=name,
                MeasurementFrequencyMHz=frequency,
                ElectricalTiltDegrees=tilt,
                BoresightGain=gain,
                BoresightGainUnit="dBd",
                AntennaPatternsEntryName=f"{name}.pap",
            )
            cuts = element(
                "AntennaPatterns",
                HorizontalPatterns=cut("HorizontalPattern", map(horizontal_db, ANGLES)),
                VerticalPatterns=cut("VerticalPattern", (vertical_db(a, tilt) for a in ANGLES)),
            )
            archive.writestr(f"{name}.pap", cuts)
        archive.writestr("antenna.paf", element("AntennaModel", Patterns=entries))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("cell", ["antennas.txt#p2", "P2"])
def test_an_atoll_antenna_is_found_by_its_name(tmp_path, table, cell, encoding):
    atoll(tmp_path / "antennas.txt", encoding, P1=15, P2="16,5")
    assert_is_the_panel(table(SECTOR.format(tilt="", cell=cell)).stations[0].antenna, 16.5)


@pytest.mark.parametrize(
    ("cell", "words"),
    [("a.txt", "several patterns: P1, P2.*a.txt#P1"), ("a.txt#P", 'no pattern "P"')],
)
def test_an_atoll_antenna_is_never_guessed(tmp_path, table, cell, words):
    atoll(tmp_path / "a.txt", P1=15, P2=16)
    with pytest.raises(TableError) as refusal:
        table(SECTOR.format(tilt=4, cell=cell))
    assert re.search(words, refusal.value.faults[-1])


@pytest.mark.parametrize(
    ("options", "gain_dbi", "warning_count"),
    [
        ({}, 14 + DIPOLE_DBI, 0),
        ({"units": "DBI/DBI", "level": lambda db: 14 - db}, 14, 0),
        ({"units": "DBI/LIN", "level": lambda db: 10 ** (-db / 20)}, 14, 0),
        ({"up": -1}, 14 + DIPOLE_DBI, 1),
    ],
)
def test_nsma_counts_elevation_upwards(tmp_path, options, gain_dbi, warning_count):
    (tmp_path / "p.adf").write_text(nsma(**options))
    warnings = []
    assert_is_the_panel(read_pattern(tmp_path / "p.adf", warnings.append).pattern, gain_dbi)
    assert len(warnings) == warning_count


def test_nsma_is_chosen_by_frequency_and_refused_when_cut_short(tmp_path, table):
    (tmp_path / "p.adf").write_text(nsma([700, 800, 900]))
    assert table(SECTOR.format(tilt="", cell="p.adf")).stations[0].antenna.frequency_mhz == 800
    (tmp_path / "p.adf").write_text("\n".join(nsma().split("\n")[:600]))
    with pytest.raises(InputError, match="number of points"):
        read_pattern(tmp_path / "p.adf", print)


def test_pafx_is_chosen_by_band_and_tilt_and_the_choice_is_said(tmp_path, table):
    patterns = {"low2": (800, 2, 13), "low6+": (800, 6, 14), "low6-": (800, 6, 14.2)}
    pafx(tmp_path / "a.pafx", patterns | {"high6": (1800, 6, 16)})
    found = table(SECTOR.format(tilt=6, cell="a.pafx"))
    assert_is_the_panel(found.stations[0].antenna, 14.2 + DIPOLE_DBI, 6)
    assert any('"low6-"' in warning for warning in found.warnings)
    named = table(SECTOR.format(tilt="", cell="a.pafx#low2"))
    assert_is_the_panel(named.stations[0].antenna, 13 + DIPOLE_DBI, 2)
    with pytest.raises(TableError) as refusal:
        table(SECTOR.format(tilt="", cell="a.pafx"))
    assert re.search("several patterns: low2, low6", refusal.value.faults[-1])
    with pytest.raises(InputError, match="no pattern is for 546 MHz"):
        table(TV.format(cell="a.pafx"), "tv")


@pytest.mark.parametrize(("first_line", "tilt_deg"), [("0 0", 1), ("2 90", 3), ("2 270", -1)])
def test_splat_is_turned_and_tilted_as_its_files_say(tmp_path, table, first_line, tilt_deg):
    (tmp_path / "p.az").write_text("90 ; east\n0 1.0\n90 0.5\n180 0.1\n270 0.25\n360 1.0\n")
    (tmp_path / "p.el").write_text(f"{first_line}\n-10 0.1\n0 0.5\n1 1.0\n90 0.1\n")
    (station,) = table(TV.format(cell="p.az"), "tv").stations
    assert station.pattern == pytest.approx([-20 * math.log10(e) for e in (0.25, 1, 0.5, 0.1)])
    assert station.vertical_pattern.index(0) == 90 + tilt_deg
    sector = table(
        SECTOR.format(tilt="", cell="p.el").replace("antenna\nA", "antenna;gain_dbi\nA") + ";15"
    )
    assert (sector.stations[0].antenna.horizontal_db[0], sector.stations[0].tilt_deg) == (0, 1)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.pat", b"'Panel', 15.0, 2\n0, 0\n90, -9\n180, -20\n270, -9\n999\n0, 0\n"),
        ("a.txt", b"<antenna>\n<gain>15</gain>\n</antenna>"),
        ("a.bin", bytes(range(256))),
        ("a.zip", b"PK\x03\x04 and no more"),
    ],
    ids=["edx", "xml", "binary", "zip"],
)
def test_an_unknown_format_is_called_unknown(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=r"format of this pattern is unknown.*Atoll.*SPLAT!"):
        read_pattern(tmp_path / name, print)


@needs_shared
@pytest.mark.parametrize(
    ("name", "at_90_db"), [("p.az", 6.02), ("p.adf", 23.01), ("atoll-antennas.txt", 23.0)]
)
def test_the_shared_examples(name, at_90_db):
    path = SHARED / "faults/pattern-formats" / name
    cut_db = read_pattern(path, pytest.fail).pattern.horizontal_db
    assert cut_db[len(cut_db) // 4] == pytest.approx(at_90_db, abs=0.01)
