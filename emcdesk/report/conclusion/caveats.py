"""Chooses the warnings that a signed document prints, and words them for it."""

from emcdesk.engine.decision.notices import unused_remedies_notice
from emcdesk.engine.maps.notices import (
    filter_loss_notice,
    idle_buildings_notice,
)
from emcdesk.model.decision import Decision
from emcdesk.model.language import current_language
from emcdesk.model.messages import Part, Setting, parts_of, restored, worded
from emcdesk.report.tables.advice import for_paper


def bearing_warnings(decision: Decision) -> list[str]:
    """Return a decision's warnings, without the remarks on how the program was set up.

    Those on a filter's own loss go too, since each zone states where that must be made up.
    Only known remarks are left out, so a new kind of warning is printed.
    """
    remarks = idle_buildings_notice(), unused_remedies_notice(decision.policy)
    after_the_figures = str(parts_of(filter_loss_notice("", 0.0), "en")[-1])
    endings = (after_the_figures, *(worded(remark, "en") for remark in remarks))
    kept = [warning for warning in decision.warnings if not worded(warning, "en").endswith(endings)]
    return [without_advice(warning) for warning in kept]


def without_advice(message: str) -> str:
    """Return a message for paper, without a last sentence that advises to change a setting."""
    language = current_language()
    parts = list(parts_of(message, language))
    return for_paper(restored("", {language: _before_advice(parts)}))


def _before_advice(parts: list[Part]) -> list[Part]:
    """Cut a message's parts before the last of several sentences, if that names a setting."""
    for index in reversed(range(len(parts))):
        part = parts[index]
        if isinstance(part, str) and ". " in part:
            if any(isinstance(later, Setting) for later in parts[index:]):
                return [*parts[:index], part.rpartition(". ")[0] + "."]
            break
    return parts
