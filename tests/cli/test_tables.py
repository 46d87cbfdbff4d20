import re

import pytest

from emcdesk.files.project.document import load_project
from tests.shared_data import SHARED, needs_shared

URALS = SHARED / "studies/urals"
INPUTS = SHARED / "inputs"
FOREIGN = SHARED / "data/stations"
RADIO = "height_m=30 azimuth_deg=0/120/240 gain_dbi=16 power_w=43dBm tx_mhz=791-801 rx_mhz=837"
DEFAULTS = [f"--default={text}" for text in RADIO.split()]


@needs_shared
@pytest.mark.parametrize(
    ("name", "kind", "options"),
    [
        ("tv-cp1251.csv", "tv", []),
        ("bs-form.xlsx", "bs", []),
        ("bs-sk42-utf16.txt", "bs", ["--crs", "EPSG:4284"]),
    ],
)
def test_a_list_as_engineers_save_it_gives_the_rows_of_its_clean_twin(emcdesk, name, kind, options):
    answer = emcdesk("stations", INPUTS / name, "--kind", kind, "--json", *options).json
    clean = emcdesk("stations", URALS / f"{kind}.csv", "--kind", kind, "--json").json
    places = (
        {axis: pytest.approx(row[axis], abs=1e-7) for axis in ("lat", "lon")} for row in clean
    )
    assert answer == [row | place for row, place in zip(clean, places, strict=True)]


@needs_shared
def test_new_records_how_each_table_was_read(emcdesk, tmp_path):
    tables = "--tv", INPUTS / "tv-cp1251.csv", "--bs", INPUTS / "bs-sk42-utf16.txt"
    options = "--bs-crs", "СК-42", "--bs-default", "operator=Invented", "--tv-ignore", "ОЧС"
    assert emcdesk("new", tmp_path / "a.emcproj", *tables, *options).status == 0
    project = load_project(tmp_path / "a.emcproj", print)
    tv, bs = project.imports
    assert (tv.crs, tv.transformation, bs.crs, bs.transformation) == (
        "EPSG:4326",
        None,
        "EPSG:4284",
        "EPSG:5044",
    )
    assert ("power_kw:W", "Мощность передатчика, Вт") in tv.columns
    assert (project.tv[0].sfn, project.sectors[0].operator) == (None, "Invented")
    emcdesk("stations", tmp_path / "a.emcproj", "--kind", "bs", "--out", tmp_path / "bs.xlsx")
    again = emcdesk("stations", tmp_path / "bs.xlsx", "--kind", "bs", "--json").json
    assert [row["lat"] for row in again] == [sector.lat for sector in project.sectors]


def untitled(message):
    """Return a message with each column named by its key alone."""
    return re.sub(r"“[^”]*” \((\w+)\)", r"\1", message)


@needs_shared
@pytest.mark.parametrize("name", ["btsearch_cells.csv", "lte800_-_stan_na_2024-06-25.xlsx"])
def test_a_foreign_list_is_told_what_it_lacks(emcdesk, name):
    answer = emcdesk("stations", FOREIGN / name, "--kind", "bs")
    assert answer.status == 2
    assert "missing: height_m, azimuth_deg, gain_dbi, power_w, tx_mhz, rx_mhz" in untitled(
        answer.err
    )


@needs_shared
@pytest.mark.parametrize(
    ("name", "options", "rows", "first"),
    [
        ("btsearch_cells.csv", ["--only", "pasmo=800"], 12, (50.017222, 18.517778)),
        ("lte800_-_stan_na_2024-06-25.xlsx", [], 400, (52 + 827 / 3600, 20 + 3520 / 3600)),
    ],
)
def test_a_foreign_list_imports_once_the_rest_is_given(emcdesk, name, options, rows, first):
    answer = emcdesk("stations", FOREIGN / name, "--kind", "bs", "--json", *DEFAULTS, *options).json
    assert len({row["id"] for row in answer}) == 3 * rows
    assert (answer[0]["lat"], answer[0]["lon"]) == pytest.approx(first)
    assert (answer[0]["power_w"], answer[0]["bandwidth_mhz"]) == pytest.approx((10**1.3, 10))


@needs_shared
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_british_plan_imports_once_its_grid_and_a_multiplex_are_named(emcdesk, suffix):
    command = "stations", FOREIGN / f"700-plan-clearance{suffix}", "--kind", "tv", "--json"
    assert "missing: lat, lon, channel" in untitled(emcdesk(*command).err)
    assert "GBNGRX #I; GBNGRX #J" in emcdesk(*command, "--column", "easting=GBNGRX").err
    uses = "easting=#I", "northing=#J", "channel=PSB1 Channel", "erp_kw=PSB1 ERP (kW)"
    answer = emcdesk(
        *command, "--crs", "27700", "--skip-bad-rows", *(f"--column={u}" for u in uses)
    )
    assert len(answer.json) + answer.err.count("left out") == 1159
    first = answer.json[0]
    assert (first["name"], first["height_m"], first["erp_kw"]) == ("Sandy Heath", 238, 180)
    assert (first["lat"], first["lon"]) == pytest.approx((52.130, -0.241), abs=0.002)


def test_each_fault_has_its_line(emcdesk, tmp_path):
    (tmp_path / "a.csv").write_text(
        "id,lat,lon,height_m,channel,erp_kw\nT,55,40,x,30,1\nU,55,40,9,7,1"
    )
    lines = emcdesk("stations", tmp_path / "a.csv", "--kind", "tv").err.splitlines()
    assert 'row 2, column "height_m"' in lines[0]
    assert 'row 3, column "channel"' in lines[1]
    assert lines[2].endswith("was not read. Faults: 2.")


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("--column=hieght_m=lat", 'Did you mean "height_m"'),
        ("--column=height_m=latt", 'no column "latt". Did you mean "lat"'),
        ("--column=height_m:W=lat", '"W" is not one of m, km, ft'),
        ("--default=height_m", "NAME=VALUE"),
        ("--sheet=Other", 'no sheet "Other"'),
        ("--encoding=morse", "not an encoding"),
    ],
)
def test_a_mistyped_option(emcdesk, tmp_path, option, words):
    (tmp_path / "a.csv").write_text("id,lat,lon\nT,55,40")
    answer = emcdesk("stations", tmp_path / "a.csv", "--kind", "tv", option)
    assert answer.status == 2 and words in answer.err


def test_a_template_overwrites_nothing(emcdesk, tmp_path):
    statuses = [emcdesk("template", tmp_path / "a.csv", "--kind", "tv").status for _ in range(2)]
    assert statuses == [0, 2]
    assert (tmp_path / "a.csv").read_text("utf-8-sig").startswith("id,name,operator,status,lat,lon")
