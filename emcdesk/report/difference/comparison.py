"""Two studies, each with the result of its own inputs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from emcdesk.engine.maps.current import require_current
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.language import tr
from emcdesk.model.messages import worded
from emcdesk.model.project import Project
from emcdesk.report.difference.edits import Edit, edits
from emcdesk.report.difference.maps import Victim, difference_maps, other_cells_text
from emcdesk.report.difference.tables import areas_km2, side_by_side


class Snapshot(NamedTuple):
    project: Project
    result: Result
    name: str = ""  # of its file


@dataclass(frozen=True)
class Comparison:
    """None can be made of a stale result."""

    before: Snapshot
    after: Snapshot

    def __post_init__(self) -> None:
        for side in (self.before, self.after):
            require_current(side.result, side.project)

    @property
    def has_maps(self) -> bool:
        return self.before.result.grid == self.after.result.grid

    @cached_property
    def maps(self) -> dict[Victim, Layers]:
        return difference_maps(self.before.result, self.after.result)

    @cached_property
    def edits(self) -> list[Edit]:
        return list(edits(self.before.project, self.after.project))

    @property
    def stamp(self) -> dict[str, str]:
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
            tr("Before: {verdict}", verdict=warning)
            for warning in before
            if worded(warning, "en") not in untranslated
        ]
        about_maps = [] if self.has_maps else [other_cells_text()]
        return about_maps + after + only_before

    def document(self) -> dict[str, Any]:
        """For JSON."""
        old, new = self.before.result.summary, self.after.result.summary
        maps = self.maps if self.has_maps else {}
        return {
            "before": {"verdict": old.verdict, "inputs_sha256": old.inputs_sha256},
            "after": {"verdict": new.verdict, "inputs_sha256": new.inputs_sha256},
            "edits": [edit.text for edit in self.edits],
            "receivers": [
                key._asdict() | {"before": was._asdict(), "after": now._asdict()}
                for key, (was, now) in side_by_side(old, new).items()
            ],
            "areas": [
                dict(zip(("service", "reception"), victim or (None, None), strict=True))
                | {
                    f"{change.name.lower()}_km2": km2
                    for change, km2 in areas_km2(layers, self.after.result.grid).items()
                }
                for victim, layers in maps.items()
            ],
            "warnings": self.warnings(),
        }
