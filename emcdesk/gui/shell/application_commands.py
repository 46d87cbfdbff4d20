"""The commands of the menu “Application”, as entries of the table in ``commands``."""

from emcdesk.gui.shell.window_command import Menu, ToolGroup, WindowCommand, is_open
from emcdesk.gui.state.deciding import start_seeking_alternatives
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.model.language import tr


def _can_decide(study: OpenStudy) -> bool:
    """Deciding takes the place of a run that is under way, since it makes its own."""
    return is_open(study) and not study.job_title


def _is_decided(study: OpenStudy) -> bool:
    return is_open(study) and study.current_decision is not None and not study.job_title


def _has_refusals(study: OpenStudy) -> bool:
    decision = study.current_decision
    stations = decision.stations if decision else []
    return not study.job_title and any(station.decision == "refuse" for station in stations)


def application_menu() -> list[WindowCommand]:
    """Return the commands on the application, in the order of the expert's work."""
    return [
        WindowCommand(
            name="details",
            text=tr("Details…"),
            status_tip=tr("The applicant, and the application's number, date and subject"),
            menu=Menu.APPLICATION,
            handler=lambda window: window.application.edit_details(),
        ),
        WindowCommand(
            name="policy",
            text=tr("Policy…"),
            status_tip=tr("Which remedies a decision may prescribe, and how far"),
            menu=Menu.APPLICATION,
            handler=lambda window: window.application.edit_policy(),
        ),
        WindowCommand(
            name="decide",
            text=tr("Decide"),
            keys="F6",
            status_tip=tr("A permit, conditions or a refusal for each station applied for"),
            menu=Menu.APPLICATION,
            after_separator=True,
            tool_group=ToolGroup.RUN,
            button_has_text=True,
            handler=lambda window: window.application.decide(),
            enabled_if=_can_decide,
            reads_stations=True,
        ),
        WindowCommand(
            name="alternatives",
            text=tr("What would pass"),
            status_tip=tr("Other blocks or channels for the refused stations; it may take minutes"),
            menu=Menu.APPLICATION,
            handler=lambda window: start_seeking_alternatives(window.study),
            enabled_if=_has_refusals,
        ),
        WindowCommand(
            name="conclusion",
            text=tr("Conclusion…"),
            status_tip=tr("The document to sign, as PDF or DOCX"),
            menu=Menu.APPLICATION,
            handler=lambda window: window.outputs.report(),
            enabled_if=_is_decided,
            reads_stations=True,
        ),
        WindowCommand(
            name="next_application",
            text=tr("Next application…"),
            status_tip=tr("A new project, in which the permitted stations count as planned"),
            menu=Menu.APPLICATION,
            after_separator=True,
            handler=lambda window: window.application.take_next(),
            enabled_if=_can_decide,
            reads_stations=True,
        ),
    ]
