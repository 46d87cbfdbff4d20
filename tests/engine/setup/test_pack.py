import shutil
import zipfile

import geopandas
import numpy as np
import pytest
import rasterio.shutil
import shapely

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.setup.terrain_setup import TerrainPaths, add_terrain
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.model.errors import CancelledError, InputError
from tests.invented import hills_m, project, tv, write_dem
from tests.plain_profile import vrt_over


@pytest.fixture
def saved(hills, tmp_path):
    """A VRT, its source and a grid of the same name, a Shapefile, and a tile far away."""
    for name in ("a", "b"):
        (tmp_path / "mine" / name).mkdir(parents=True)
    a, b = tmp_path / "mine/a", tmp_path / "mine/b"
    (a / "dem.vrt").write_text(vrt_over(shutil.copy(hills, b / "dem.tif")))
    coarse = write_dem(tmp_path / "coarse.tif", hills_m, (39, 54, 41, 56), 0.05)
    rasterio.shutil.copy(coarse, a / "dem.asc", "AAIGrid")
    far = write_dem(a / "far.tif", hills_m, (42, 54, 43, 55), 0.05)
    house = shapely.box(40.04, 55.0, 40.05, 55.02)
    geopandas.GeoDataFrame({"height": [40]}, geometry=[house], crs=4326).to_file(b / "дома.shp")
    study = project([a / "dem.vrt", a / "dem.asc", far], step_m=500)
    study = add_terrain(study, TerrainPaths(buildings=[b]), pytest.fail)
    path = tmp_path / "mine/study/заявка.emcproj"
    save_project(study, path)
    save_result(run_study(study), path)
    return study, path, far


def test_a_pack_gives_the_same_maps_where_nothing_else_is(saved, tmp_path):
    study, path, far = saved
    assert pack_project(study, path, tmp_path / "a.zip", Work()) == [far]
    shutil.rmtree(tmp_path / "mine")
    shutil.unpack_archive(tmp_path / "a.zip", tmp_path / "theirs")
    theirs = load_project(tmp_path / "theirs" / path.name, pytest.fail)
    brought = load_result(tmp_path / "theirs" / path.name)
    again = run_study(theirs)
    assert brought.is_current(theirs)
    for name, raster in again.tv_maps[0].items():
        np.testing.assert_array_equal(brought.tv_maps[0][name].get(), raster.get())


def test_a_stale_result_stays_behind(saved, tmp_path):
    study, path, _ = saved
    changed = study.revised(tv=[tv(erp_kw=1)])
    assert pack_project(changed, path, tmp_path / "a.zip", Work(), all_files=True) == []
    with zipfile.ZipFile(tmp_path / "a.zip") as archive:
        assert "terrain/far.tif" in archive.namelist()
        assert not [name for name in archive.namelist() if ".results" in name]


def test_a_cancelled_or_misnamed_pack_writes_nothing(saved, tmp_path):
    study, path, _ = saved
    work = Work(progress=lambda stage, done, total: done and work.stop.set())
    with pytest.raises(CancelledError):
        pack_project(study, path, tmp_path / "out/a.zip", work)
    with pytest.raises(InputError, match=r"must end in \.zip"):
        pack_project(study, path, path, Work())
    assert not (tmp_path / "out").exists()
