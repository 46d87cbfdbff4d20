"""Prints the end of the signed part: the warnings, the hash of the inputs and the signatures."""

from emcdesk.model.language import tr
from emcdesk.model.organisation import Signatory
from emcdesk.report.content.report_data import Chapter, Parts, ReportData
from emcdesk.report.paper.blocks import Signatures, Text
from emcdesk.report.tables.advice import for_paper
from emcdesk.terrain.io.credits import credits_of


def warning_texts(data: ReportData) -> list[str]:
    """Return the warnings of the decision, which include those of the run, or else the run's."""
    decision = data.application.decision
    warnings = decision.warnings if decision else data.summary.worded_warnings()
    return [for_paper(warning) for warning in warnings]


def closing_chapters(data: ReportData) -> Parts:
    """Yield the warnings, the credits and the hash of the inputs, and then the signatures."""
    summary = data.summary
    if warnings := warning_texts(data):
        yield Chapter(tr("Warnings"))
        for number, warning in enumerate(warnings, start=1):
            yield Text(warning, "Item", f"{number})")
    if credits := credits_of(data.project, with_disclaimers=True):
        yield Chapter(tr("Sources of the map data"))
        yield from (Text(credit, "Note") for credit in credits)
    identity = tr(
        "Computed by emcdesk {version}. The SHA-256 hash below covers the stations, terrain "
        "files, settings and measures; any change to them changes it.",
        version=summary.program_version,
    )
    signatories = data.options.organisation.signatories or (
        Signatory(position=tr("Prepared by")),
        Signatory(position=tr("Approved by")),
    )
    yield Signatures(
        signatories,
        hints=(tr("signature"), tr("name"), tr("date")),
        closing=(
            Text(tr("Identity of the calculation"), "Heading 2"),
            Text(identity),
            Text(summary.inputs_sha256, "Formula"),
        ),
    )
