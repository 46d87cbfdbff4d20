"""Tests the installation and use of ITU's data, with invented maps in ITU's layout."""

import zipfile

import numpy as np
import pytest
import xlsxwriter

from emcdesk.engine.points.inspector import inspect_point
from emcdesk.propagation.refractivity import map_value
from tests.invented import project, tv

LAT, LON = np.meshgrid(np.linspace(90, -90, 121), np.linspace(0, 360, 241), indexing="ij")
pytestmark = pytest.mark.usefixtures("own_data_folder")


@pytest.fixture
def maps(tmp_path):
    """Write invented maps of the refractivity."""
    np.savetxt(tmp_path / "DN50.TXT", 50 + 0.2 * LAT + 0.1 * LON, "%9.3f")
    np.savetxt(tmp_path / "N050.TXT", 300 + 0.4 * LAT + 0 * LON, "%9.3f")
    return tmp_path / "DN50.TXT", tmp_path / "N050.TXT"


def test_a_map_is_read_bilinearly_with_longitudes_from_0_to_360():
    found = map_value((LAT + 1000 * LON).ravel(), np.array([55.3, -80.0]), np.array([40.1, -0.5]))
    assert found == pytest.approx([40_155.3, 359_420])


def test_installed_maps_give_the_values_at_the_path_centre_unless_they_are_set(
    emcdesk, maps, plain
):
    def field_dbuvm(**settings):
        study = project(plain, [tv(lat=54.82, lon=40.0, height_m=10)], **settings)
        return inspect_point(study, 55.18, 40.0).tv[0].wanted_dbuvm

    usual_dbuvm = field_dbuvm()
    assert emcdesk("data", "install", *maps, "--json").json["installed"] == ["delta_n", "n0"]
    assert field_dbuvm() == pytest.approx(field_dbuvm(delta_n=65, n0=322), abs=1e-3)
    assert field_dbuvm() > usual_dbuvm + 0.5
    assert field_dbuvm(delta_n=45, n0=325) == usual_dbuvm
    assert emcdesk("data", "remove", "n0", "--json").json["installed"] == ["delta_n"]


def test_maps_come_out_of_an_archive(emcdesk, maps, tmp_path):
    with zipfile.ZipFile(tmp_path / "rec.zip", "w") as archive:
        archive.write(maps[1], "maps/N050.txt")
        archive.writestr("maps/LAT.TXT", "90 90")
    assert emcdesk("data", "install", tmp_path / "rec.zip", "--json").json["installed"] == ["n0"]


def test_one_wrong_file_and_nothing_is_installed(emcdesk, maps, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "other.xlsx") as book:
        book.add_worksheet("Figure 1").write_row(5, 1, [78, 10, 20])
    (tmp_path / "N050.TXT").write_bytes(maps[0].read_bytes())
    for wrong, words in (
        (maps[1], "121 rows of 241"),
        (tmp_path / "other.xlsx", '"Figure 1", row 6'),
    ):
        found = emcdesk("data", "install", maps[0], wrong)
        assert (found.status, words in found.err) == (2, True)
    assert emcdesk("data", "status", "--json").json["installed"] == []
