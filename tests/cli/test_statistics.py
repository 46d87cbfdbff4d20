import numpy as np
import pypdf
import pytest
import rasterio
from python_calamine import CalamineWorkbook

from emcdesk.files.project.document import inputs_sha256, read_project, save_project
from emcdesk.files.scenarios import example_scenarios
from tests.invented import project
from tests.scenarios import PHI, about

SMALLEST = """events = 2000000
seed = 1
[victim]
noise_floor_dbm = -99.0
sensitivity_dbm = -79.0
criterion = "C/(N+I)"
threshold_db = 20.0
wanted_dbm = { distribution = "gaussian", mean = -69.953, sigma = 5.5 }
[[interferer]]
received_dbm = -109.0
"""
MODEM = "--psk-states 4 --bit-rate-mbit-s 2 --noise-bandwidth-mhz 2 --bits-per-block 1000"


@pytest.fixture
def scenario(tmp_path):
    (tmp_path / "edge.toml").write_text(SMALLEST, encoding="utf-8-sig", newline="\r\n")
    return tmp_path / "edge.toml"


@pytest.fixture
def path(hills, tmp_path):
    save_project(project(hills, area="40.02,55.0,40.06,55.02"), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


def test_the_smallest_scenario_gives_the_keys_of_the_contract(emcdesk, scenario):
    answer = emcdesk("simulate", scenario, "--json").json
    low, high = answer["confidence_95"]
    assert answer["events"] == 2_000_000 and low < answer["interference_probability"] < high
    assert low < 0.00869 < high
    changes = "--set", "interferer.received_dbm=-105", "--events", 200_000, "--seed", 7
    answer = emcdesk("simulate", scenario, *changes, "--json").json
    assert answer["interference_probability"] == about(0.0222, 190_000) and answer["seed"] == 7


def test_no_wanted_signal_is_said(emcdesk, scenario):
    weak = "simulate", scenario, "--events", 100, "--set", "victim.wanted_dbm=-100"
    assert "No event had enough wanted signal" in emcdesk(*weak).out
    done = emcdesk(*weak, "--json")
    assert done.json["interference_probability"] is None and "No event had enough" in done.err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "threshold_db",
            "treshold_db",
            'victim.treshold_db: the name is unknown. Did you mean "thr',
        ),
        ('"C/(N+I)"', "C/(N+I)", "this is not valid TOML (Invalid value (at line 6"),
        (
            "[[interferer]]",
            "[[interferers]]",
            'interferers: the name is unknown. Did you mean "int',
        ),
    ],
)
def test_a_mistake_names_the_file_the_key_and_the_cause(emcdesk, scenario, old, new, message):
    scenario.write_text(SMALLEST.replace(old, new))
    done = emcdesk("simulate", scenario, "--json")
    assert (done.status, done.out) == (2, "") and f"{scenario}: {message}" in done.err


@pytest.mark.parametrize("name", example_scenarios())
def test_every_example_runs(emcdesk, tmp_path, name):
    emcdesk("scenario", "examples", tmp_path / "new")
    arguments = "simulate", tmp_path / "new" / f"{name}.toml", "--events", 30_000
    answer = emcdesk(*arguments, "--json").json
    curve = [point["interference_probability"] for point in answer["translation"]["points"]]
    assert curve[0] != curve[-1] and curve in (sorted(curve), sorted(curve)[::-1])
    assert "Вероятность помех" in emcdesk(*arguments, "--events", 100, "--lang", "ru").out


def test_a_project_keeps_scenarios_and_its_report_runs_them(emcdesk, path, scenario):
    before = inputs_sha256(read_project(path))
    scenario.write_text(
        SMALLEST + '[translation]\nparameter = "victim.threshold_db"\nvalues = [19, 20]'
    )
    assert emcdesk("scenario", "add", path, scenario, "--name", "<b>Край").status == 0
    assert inputs_sha256(read_project(path)) == before
    assert emcdesk("scenario", "show", path).out == "<b>Край\n"
    from_project = emcdesk("simulate", path, "--json").json
    assert from_project == emcdesk("simulate", scenario, "--json").json
    figure = f"Probability of interference: {100 * from_project['interference_probability']:.3g} %"
    for suffix in (".pdf", ".xlsx"):
        emcdesk("report", path, "--section", "statistics", "--out", path.with_suffix(suffix))
    text = "".join(page.extract_text() for page in pypdf.PdfReader(path.with_suffix(".pdf")).pages)
    assert figure in text and "<b>Край" in text and "victim.noise_floor_dbm" in text
    sheet = CalamineWorkbook.from_path(path.with_suffix(".xlsx")).get_sheet_by_name(
        "Statistical studies"
    )
    assert figure in str(sheet.to_python())
    scenario.write_text("events = 0")
    assert emcdesk("scenario", "add", path, scenario).status == 2
    emcdesk("scenario", "remove", path, "<b>Край")
    assert "has no scenario" in emcdesk("simulate", path).err


def test_a_cell_and_a_map(emcdesk, path):
    out = path.with_suffix(".tif")
    answer = emcdesk("statistical-map", path, "--layer", "margin-loss", "--out", out, "--json").json
    with rasterio.open(answer["raster"]) as file:
        assert np.nanmax(file.read()) == pytest.approx(answer["greatest"])
    place = "--lat", 55.01, "--lon", 40.035
    (cell,) = emcdesk("probability", path, *place, "--events", 5000, "--json").json["tv"]
    assert answer["median"] < cell["margin_loss_db"] < answer["greatest"]
    assert cell["both"]["probability"] >= cell["base_stations"]["probability"] > 0
    assert "Base stations" in emcdesk("probability", path, *place, "--events", 100).out
    assert 'mean "T"' in emcdesk("statistical-map", path, "--service", "T1").err


def test_link_performance_from_each_form_of_a_file(emcdesk, tmp_path):
    levels_db = np.arange(0.05, 20, 0.1)
    tables = {
        "": [f"{db:.4f}" for db in np.random.default_rng(1).normal(10, 2, 20_000)],
        "dB;pdf": [
            f"{db:.2f};{PHI((db - 9.95) / 2) - PHI((db - 10.05) / 2):.9f}" for db in levels_db
        ],
        "dB,CDF %": [f"{db:.2f},{100 * PHI((db - 10) / 2):.7f}" for db in levels_db],
        "dB,share": ["1,0.5", "2,0.5"],
    }
    done = []
    for heading, rows in tables.items():
        (tmp_path / "a.csv").write_text("\n".join([heading, *rows]))
        done.append(emcdesk("link-performance", tmp_path / "a.csv", *MODEM.split(), "--json"))
    assert [each.json["unavailability"] for each in done[:3]] == [about(PHI(-1.605), 20_000)] * 3
    assert "--form" in done[3].err
