"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from emcdesk.model.language import tr

ProjectPath = Annotated[Path, typer.Argument(metavar="PROJECT", help=tr("The project file."))]
AsJson = Annotated[bool, typer.Option("--json", help=tr("Print one JSON document."))]
Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help=tr("A setting; may be repeated.")),
]
Workers = Annotated[
    int | None, typer.Option(min=1, max=1024, help=tr("Threads; all cores by default."))
]

Check = Annotated[
    bool, typer.Option("--check", help=tr("Exit with 1 unless the verdict is compatible."))
]
Population = Annotated[
    Path | None, typer.Option(help=tr("A raster of the number of people in each pixel."))
]
Settlements = Annotated[
    Path | None, typer.Option(help=tr("A table or GIS file of settlements and their population."))
]

Dem = Annotated[
    list[Path] | None, typer.Option(help=tr("Ground heights: a file or folder; may be repeated."))
]
Clutter = Annotated[
    list[Path] | None, typer.Option(help=tr("Land cover: a file or folder; may be repeated."))
]
Water = Annotated[list[Path] | None, typer.Option(help=tr("Water as a raster or polygons."))]
Buildings = Annotated[
    list[Path] | None, typer.Option(help=tr("Building footprints with a height or storeys."))
]
SurfaceModel = Annotated[
    list[Path] | None, typer.Option(help=tr("Heights of roofs and canopy above sea level."))
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help=tr("A Dask scheduler whose workers compute the tiles.")),
]

Applicant = Annotated[str | None, typer.Option(metavar="NAME", help=tr("Who applies."))]
ApplicationNumber = Annotated[str | None, typer.Option(help=tr("The number of the application."))]
ApplicationDate = Annotated[
    str | None, typer.Option(help=tr("The date of the application, such as 31.12.2030."))
]
Subject = Annotated[str | None, typer.Option(help=tr("What is applied for, in words."))]

Loss = Annotated[
    str | None, typer.Option(metavar="DB", help=tr("The insertion loss of a TV filter in dB."))
]
Azimuths = Annotated[
    str | None,
    typer.Option(metavar="FROM-TO", help=tr("The directions of a limit on EIRP or e.r.p.")),
]
Polygon = Annotated[
    str | None,
    typer.Option(
        metavar="FILE", help=tr("A filter zone: a file of polygons, or west,south,east,north.")
    ),
]
End = Annotated[
    str | None,
    typer.Option(
        metavar="bs|ue", help=tr("The receivers that claim no protection; both by default.")
    ),
]
