from types import SimpleNamespace

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.document import save_project
from emcdesk.files.project.result import save_result
from tests import invented


def _saved(project, folder):
    path = folder / "study.emcproj"
    result = run_study(project)
    save_project(project, path)
    save_result(result, path)
    return SimpleNamespace(project=project, result=result, summary=result.summary, path=path)


@pytest.fixture(scope="session")
def study(hills, tmp_path_factory):
    """Run three services and four sectors, whose names other programs might take for commands."""
    project = invented.mixed_study(hills)
    names = {"S1": "=1+1", "S2": "<b>&", "S3": "../x", "S4": "<r>$Сектор_4$</r>"}
    sectors = [sector.revised(id=names[sector.id]) for sector in project.sectors]
    names = {"A": "../y", "P": "=2+2"}
    tv = [station.revised(id=names.get(station.id, station.id)) for station in project.tv]
    return _saved(project.revised(tv=tv, sectors=sectors), tmp_path_factory.mktemp("study"))


@pytest.fixture
def small(hills, tmp_path):
    return _saved(invented.project(hills, step_m=400), tmp_path)
