"""Compares two studies, each with the result of its own inputs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from emcdesk.engine.maps.current import require_current
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.language import tr
from emcdesk.model.messages import worded
from emcdesk.model.project import Project
from emcdesk.report.difference.edits import Edit, edits
from emcdesk.report.difference.maps import Victim, difference_maps, different_grids_text
from emcdesk.report.difference.tables import areas_km2, side_by_side


class Snapshot(NamedTuple):
    """A project together with its result."""

    project: Project
    result: Result
    name: str = ""  # the name of the project's file


@dataclass(frozen=True)
class Comparison:
    """Two snapshots, before and after some edits. A result that is out of date is refused."""

    before: Snapshot
    after: Snapshot

    def __post_init__(self) -> None:
        for side in (self.before, self.after):
            require_current(side.result, side.project)

    @property
    def has_maps(self) -> bool:
        """Whether both results lie on the same grid, so that their maps can be compared."""
        return self.before.result.grid == self.after.result.grid

    @cached_property
    def maps(self) -> dict[Victim, Layers]:
        """The map of differences of each victim."""
        return difference_maps(self.before.result, self.after.result)

    @cached_property
    def edits(self) -> list[Edit]:
        """The edits that lead from the first project to the second."""
        return list(edits(self.before.project, self.after.project))

    @property
    def stamp(self) -> dict[str, str]:
        """The hashes of both projects' inputs, which exported files carry."""
        return {
            "before_sha256": self.before.result.summary.inputs_sha256,
            "after_sha256": self.after.result.summary.inputs_sha256,
        }

    def warnings(self) -> list[str]:
        """Return the warnings about the comparison itself and about both results.

        A warning that both results have is given once.
        """
        before = self.before.result.summary.worded_warnings()
        after = self.after.result.summary.worded_warnings()
        untranslated = {worded(warning, "en") for warning in after}
        only_before = [
            tr("Before: {warning}", warning=warning)
            for warning in before
            if worded(warning, "en") not in untranslated
        ]
        about_maps = [] if self.has_maps else [different_grids_text()]
        return about_maps + after + only_before

    def document(self) -> dict[str, Any]:
        """Return the comparison as a JSON document."""
        before = self.before.result.summary
        after = self.after.result.summary
        maps = self.maps if self.has_maps else {}
        return {
            "before": {"verdict": before.verdict, "inputs_sha256": before.inputs_sha256},
            "after": {"verdict": after.verdict, "inputs_sha256": after.inputs_sha256},
            "edits": [edit.text for edit in self.edits],
            "receivers": [
                receiver._asdict() | {"before": old._asdict(), "after": new._asdict()}
                for receiver, (old, new) in side_by_side(before, after).items()
            ],
            "areas": [self._areas_document(victim, layers) for victim, layers in maps.items()],
            "warnings": self.warnings(),
        }

    def _areas_document(self, victim: Victim, layers: Layers) -> dict[str, Any]:
        service, reception = victim or (None, None)
        document: dict[str, Any] = {"service": service, "reception": reception}
        for change, area_km2 in areas_km2(layers, self.after.result.grid).items():
            document[f"{change.name.lower()}_km2"] = area_km2
        return document
