"""Takes in the tables of the next application, and checks them against the project."""

from collections.abc import Sequence

from emcdesk.engine.decision.next_application import granted, with_next_application
from emcdesk.engine.ground.load import require_terrain_under_stations
from emcdesk.engine.setup.tables import guessed_details, require_new_ids, stations_in
from emcdesk.files.stations import Imported
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.language import tr
from emcdesk.model.project import Project


def with_application_tables(
    project: Project, tables: Sequence[Imported], details: ApplicationDetails
) -> Project:
    """Return a project in which its decided application is granted, and these tables apply.

    ``tables`` come from ``application_tables``. ``details`` overrule what their titles say.
    Only a refused station may apply again under its id.
    """
    project = granted(project)
    for table in tables:
        present = project.tv if table.record.kind == "tv" else project.sectors
        taken = [station.id for station in present if station.status != "refused"]
        require_new_ids(table, dict.fromkeys(taken, tr("the project")))
    stations = [*stations_in(tables, "tv"), *stations_in(tables, "bs")]
    all_details = guessed_details(tables).revised(**details.given())
    project = with_next_application(project, stations, all_details)
    if project.terrain.dem:
        require_terrain_under_stations(project)
    return project.revised(imports=[*project.imports, *(table.record for table in tables)])
