import pytest

from emcdesk.files.stations import import_stations, write_stations
from emcdesk.model.errors import InputError
from emcdesk.model.language import use_language
from emcdesk.model.patterns import AntennaPattern
from tests.invented import sector, tv

CUTS = {"horizontal_db": (0, 6.5, 25, 12), "vertical_db": [abs(a - 94) / 4 for a in range(181)]}
TABLES = {
    "tv": [
        tv(id="007", name="=1+1", code_rate="2/3", pattern="0 1.5 3 1", reception="fixed mobile"),
        tv(id="Шарташ; «верх»", channel=31, sfn="-1", turn_antenna=True, emission_mask="4:0 6:-50"),
    ],
    "bs": [
        sector(
            id="@S",
            lat=55.123456789,
            power_w=1.125,
            eirp_limits_dbw="30-90:40",
            station_class="micro",
        ),
        sector(
            id="A",
            azimuth_deg=10,
            antenna=AntennaPattern(name="K 1", gain_dbi=16.5, frequency_mhz=790, **CUTS),
        ),
        sector(
            id="B", azimuth_deg=20, antenna=AntennaPattern(name="flat", horizontal_db=(0, 1, 2))
        ),
    ],
}


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", ["a.csv", "Мои станции.xlsx"])
@pytest.mark.parametrize("kind", ["tv", "bs"])
def test_an_exported_table_reads_back_with_the_same_defaults(tmp_path, kind, name, language):
    with use_language(language):
        write_stations(tmp_path / name, kind, TABLES[kind])
    found = import_stations(tmp_path / name, kind).stations
    assert [station.given() for station in found] == [station.given() for station in TABLES[kind]]


def test_no_text_of_a_csv_file_starts_a_formula(tmp_path):
    write_stations(tmp_path / "a.csv", "tv", TABLES["tv"])
    assert ",'=1+1," in (tmp_path / "a.csv").read_text("utf-8")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
@pytest.mark.parametrize("kind", ["tv", "bs"])
def test_a_template_lacks_only_its_rows(tmp_path, kind, name):
    write_stations(tmp_path / name, kind, [])
    with pytest.raises(InputError, match=r"the table has no rows\.$"):
        import_stations(tmp_path / name, kind)


"""Tests that exported tables and templates can be read back."""
