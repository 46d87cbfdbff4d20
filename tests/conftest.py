import json
import os
import threading
from types import SimpleNamespace

import pytest
from hypothesis import settings

from emcdesk.cli.main import main
from emcdesk.model.language import set_language
from tests import invented

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("emcdesk", deadline=None, derandomize=True, database=None)
settings.load_profile("emcdesk")


@pytest.fixture(autouse=True, scope="session")
def _no_data_of_the_user(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("EMCDESK_DATA", str(tmp_path_factory.mktemp("no-data")))
        patch.setenv("EMCDESK_TERRAIN_URL", "none")  # so that no test reaches a public server
        patch.setenv("EMCDESK_CACHE", str(tmp_path_factory.mktemp("cache")))
        # No test that clears the cache may cost the other tests their compiled kernels.
        patch.setattr("emcdesk.files.project.cache.clear_kernels", lambda: None)
        patch.setenv("EMCDESK_TRACEBACK", "1")  # so that no crash passes for a refusal
        patch.setenv("LC_ALL", "C.UTF-8")
        yield


@pytest.fixture(autouse=True)
def _in_english_and_no_thread_left():
    set_language("en")
    yield
    assert not [t.name for t in threading.enumerate() if t.name.startswith("emcdesk")]


@pytest.fixture(scope="session")
def hills(tmp_path_factory):
    return invented.write_dem(tmp_path_factory.mktemp("terrain") / "hills.tif", invented.hills_m)


@pytest.fixture(scope="session")
def plain(tmp_path_factory):
    path = tmp_path_factory.mktemp("terrain") / "plain.tif"
    return invented.write_dem(path, lambda lat, lon: 100.0 + 0.0 * lat)


@pytest.fixture
def emcdesk(capsys):
    """Runs a command line."""

    def run(*arguments):
        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        assert "Traceback" not in err, err
        document = json.loads(out) if "--json" in arguments and status < 2 else None
        return SimpleNamespace(status=status, out=out, err=err, json=document)

    return run


@pytest.fixture
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_DATA", str(tmp_path / "data"))
    return tmp_path / "data"
