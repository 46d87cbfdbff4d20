"""Tests that a flipped bit in a stored file changes no answer unnoticed.

The compiled kernels have their test in ``tests/simd/test_cache.py``.
"""

import random
import shutil
import zipfile

import numpy as np
import pytest

from emcdesk.engine.maps.current import current_result
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.setup.pack import pack_project
from emcdesk.engine.work import Work
from emcdesk.files.itu import data
from emcdesk.files.project import cache
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.editing import ProjectLock
from emcdesk.files.project.result import load_result, save_result
from emcdesk.files.project.unpack import packed_project, unpack
from emcdesk.files.tables.mapping import TableMapping, remember_mapping, remembered_mapping
from emcdesk.model.errors import InputError
from emcdesk.terrain import raster
from emcdesk.terrain.io.mosaic import Window
from tests.invented import hills_m, project, write_dem

ENDS_BYTES = 200  # headers and directories lie this near to a file's ends


def flips(file, count):
    """Flip one bit of a file at a time, and restore the file at the end.

    A third of the bits lie near its start, and a third near its end.
    """
    whole = file.read_bytes()
    chance = random.Random(f"{file.suffix} {count}")
    positions = range(len(whole))
    regions = [positions[:ENDS_BYTES], positions, positions[-ENDS_BYTES:]]
    for number in range(count):
        damaged = bytearray(whole)
        damaged[chance.choice(regions[number % 3])] ^= 1 << chance.randrange(8)
        file.write_bytes(damaged)
        yield number
    file.write_bytes(whole)


def assert_same_or_noticed(file, count, answer):
    """Check that after each flip ``answer`` returns the same, or raises an ``InputError``."""
    right = answer()
    noticed = 0
    for number in flips(file, count):
        try:
            found = answer()
        except InputError:
            noticed += 1
        else:
            assert found == right, f"flip {number} in {file.name}"
    assert noticed


def refuse(warning):
    raise InputError(warning)


def numbers_of(result):
    """Return the findings of a result and the bytes of all its maps."""
    findings = [finding.model_dump(exclude={"rasters"}) for finding in result.summary.tv]
    maps = [*result.tv_maps, result.terminal_maps]
    values = [{name: each.get().tobytes() for name, each in layers.items()} for layers in maps]
    return findings, result.summary.sectors, result.summary.verdict, values


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_CACHE", str(tmp_path / "cache"))
    return project(write_dem(tmp_path / "dem.tif", hills_m, pixel=0.01), step_m=1000)


@pytest.fixture
def path(study, tmp_path):
    save_project(study, tmp_path / "a.emcproj")
    save_result(run_study(study), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


def test_a_project(path):
    assert_same_or_noticed(path, 600, lambda: load_project(path, refuse))


def test_an_autosave(study, path):
    lock = ProjectLock(path)
    lock.autosave(study.revised(settings=study.settings.revised(step_m=500)), path.read_bytes())
    autosave = lock.autosave_path
    assert_same_or_noticed(
        autosave, 300, lambda: (load_project(autosave, refuse), lock.edited_from())
    )


def test_a_summary_and_its_rasters(path):
    for file in path.with_suffix(".results").iterdir():
        count = 90 if file.suffix == ".json" else 9
        assert_same_or_noticed(file, count, lambda: numbers_of(load_result(path)))


def test_a_damaged_result_is_made_again_and_is_not_packed(study, path):
    right = numbers_of(load_result(path))
    next(flips(path.with_suffix(".results") / "01-T-fixed-margin.tif", 1))
    pack_project(study, path, path.with_suffix(".zip"), Work())
    with zipfile.ZipFile(path.with_suffix(".zip")) as archive:
        assert archive.namelist() == ["a.emcproj", "terrain/dem.tif"]
    notices = []
    assert numbers_of(current_result(study, path, Work(), notices.append)) == right
    assert notices == ["The last result is damaged, so the study is run again."]
    assert numbers_of(load_result(path)) == right


def test_the_path_cache(study):
    right = numbers_of(run_study(study))
    files = sorted(cache.paths_folder().glob("*/*"))
    assert len(files) > 1
    for _ in zip(*(flips(file, 9) for file in files), strict=False):
        assert numbers_of(run_study(study)) == right
    for file in files:
        file.write_bytes(file.read_bytes().replace(b"field_dbuvm", b"fkeld_dbuvm"))
    assert numbers_of(run_study(study)) == right


def test_the_path_cache_notices_swapped_values_labels_and_files(study):
    tile = cache.PathCache(study, np.eye(3)).tile_cache(np.zeros((3, 1)))
    block = np.array([[1.0, 2.0], [3.0, 4.0]])
    tile.store("rows", ["p", "q"], block)
    (file,) = cache.paths_folder().glob("*/rows")
    whole = file.read_bytes()
    assert tile.load("rows", ["p", "q"], np.empty((2, 2))) == {"p", "q"}
    for name, content in [
        ("rows", whole.replace(block.tobytes(), block[::-1].tobytes())),
        ("rows", whole.replace(b'["p", "q"]', b'["q", "p"]')),
        ("other", whole),
    ]:
        file.with_name(name).write_bytes(content)
        assert tile.load(name, ["p", "q"], np.empty((2, 2))) == set()


def test_a_pack(study, path, tmp_path):
    def unpacked():
        shutil.rmtree(tmp_path / "out", ignore_errors=True)
        name = packed_project(archive)
        if name is None:  # it is then opened as a project
            return load_project(archive, refuse)
        unpack(archive, tmp_path / "out", lambda *_: None)
        opened = load_project(tmp_path / "out" / name, refuse)
        return opened.tv, opened.sectors, opened.settings, opened.terrain.dem[0].sha256

    archive = path.with_suffix(".zip")
    pack_project(study, path, archive, Work())
    assert_same_or_noticed(archive, 240, unpacked)


def test_installed_itu_data(study, tmp_path, own_data_folder):
    np.savetxt(tmp_path / "DN50.TXT", np.random.default_rng(1).uniform(30, 60, (121, 241)), "%.2f")
    data.install([tmp_path / "DN50.TXT"])
    (file,) = own_data_folder.glob("*.npz")
    assert_same_or_noticed(file, 600, lambda: data.data_used_by(study))


def test_a_remembered_mapping(own_data_folder):
    mapping = TableMapping(crs="EPSG:4284", columns={"Qq": "erp_kw:w"}, defaults={"height_m": "30"})
    remember_mapping("tv", ["Qq"], mapping)
    assert remembered_mapping("tv", ["Qq"]) == mapping
    (file,) = own_data_folder.glob("mappings/*")
    assert_same_or_noticed(file, 300, lambda: remembered_mapping("tv", ["Qq"]))


def test_a_map_that_does_not_fit_in_memory(monkeypatch):
    monkeypatch.setattr(raster, "MEMORY_BYTES", 0)
    values = raster.BlockRaster(Window(0, 0, 2, 2), np.uint8, 0)
    values.put(values.window, np.full((2, 2), 4))
    assert values.at(0, 0) == 4
    values._file.seek(0)
    values._file.write(b"\5")
    with pytest.raises(InputError, match="a temporary file is damaged"):
        values.at(0, 0)
