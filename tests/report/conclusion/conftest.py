from types import SimpleNamespace

import pytest

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.work import Work
from emcdesk.files.project.document import save_project
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.measures import Measure
from emcdesk.model.settlements import Settlement
from tests import invented


@pytest.fixture(scope="session")
def case(hills, tmp_path_factory):
    """Decide three invented sectors, whose names a template or a PDF might take for markup.

    One shares a TV channel, and so is refused. Another holder's sector has a condition of its own.
    """
    sectors = [
        invented.sector(id="{{ date }}", address="<b>Mill & Co</b> {_{ 7*7 }_} {% x %}"),
        invented.sector(id="<w:p>&amp;", azimuth_deg=250, emission_class="10M0G7W"),
        invented.sector(id="Shared", tx_mhz=763, rx_mhz=708, lat=54.99),
        invented.sector(id="Other", status="existing", lat=55.04, tx_mhz=816, rx_mhz=857),
    ]
    tv = [invented.tv(), invented.tv(id="U", channel=57, erp_kw=1)]
    stated = invented.project(hills, tv, sectors, step_m=300).revised(
        measures=[Measure(kind="power_limit_w", target="Other", value=17.77, owners=["Other"])],
        settlements=[
            Settlement(name="Town <i>", lat=55.01, lon=40.03, population=9e3, radius_km=3)
        ],
        application=ApplicationDetails(
            applicant="R&D <Invented>", number="7/26", date="2026-03-02", subject="An LTE network"
        ),
    )
    project = decide(stated, Work()).project
    path = tmp_path_factory.mktemp("conclusion") / "decided.emcproj"
    save_project(project, path)
    assert project.decision.decision == "partial" and project.decision.filter_zones
    return SimpleNamespace(stated=stated, project=project, decision=project.decision, path=path)
