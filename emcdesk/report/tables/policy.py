"""Words the policy by which an application is decided."""

from emcdesk.model.language import format_number, tr
from emcdesk.model.measures import MeasureKind
from emcdesk.model.messages import joined
from emcdesk.model.policy import Policy
from emcdesk.report.tables.results import Table


def policy_titles() -> dict[str, str]:
    """Return the title of each key of a policy, with its unit after a comma."""
    return {
        "remedies": tr("Allowed remedies"),
        "step_db": tr("Step of power limits, dB"),
        "reserve_db": tr("Reserve on the applicant's power, dB"),
        "worsening_db": tr("Tolerated worsening of an existing failure, dB"),
        "max_power_cut_db": tr("Greatest cut in a station's power, dB"),
        "max_ue_power_cut_db": tr("Greatest cut in the terminals' power, dB"),
        "max_extra_tilt_deg": tr("Greatest extra downtilt, °"),
        "own_risk": tr("If the station itself would suffer interference"),
        "filter_loss_db": tr("Insertion loss of a viewer's filter, dB"),
        "make_up_filter_loss": tr("The applicant may make up a filter's loss"),
        "individual_households": tr("Households that may be mended one by one"),
        "people_per_household": tr("People in a household"),
    }


def remedy_titles() -> dict[MeasureKind, str]:
    """Return the name of each kind of measure, as it stands in a list of remedies."""
    return {
        "tx_filter_db": tr("transmitter filter"),
        "ue_emission_limit_dbm": tr("limit on terminals' emissions"),
        "tilt_deg": tr("more downtilt"),
        "eirp_limit_dbw": tr("EIRP limit by direction"),
        "power_limit_w": tr("power limit"),
        "ue_power_limit_dbm": tr("limit on terminals' power"),
        "critical_mask": tr("critical spectrum mask"),
        "erp_limit_dbw": tr("e.r.p. limit by direction"),
        "tv_filter_db": tr("filters for TV viewers"),
        "bs_rx_filter_db": tr("filters at base station receivers"),
        "ue_rx_filter_db": tr("filters in terminals"),
        "l_min_m": tr("least distance to TV reception"),
        "turn_antenna": tr("turning viewers' aerials"),
        "no_protection_claim": tr("no claim to protection"),
        "individual_remedies": tr("remedies home by home"),
    }


def own_risk_words() -> dict[str, str]:
    """Return the words for each value of a policy's ``own_risk``."""
    return {"waive": tr("permit with no claim to protection"), "refuse": tr("refuse")}


def policy_words(policy: Policy) -> dict[str, str]:
    """Return the value of each key of a policy in words."""
    titles = remedy_titles()
    words = {
        "remedies": joined(", ", [titles[kind] for kind in policy.remedies]) or tr("none"),
        "own_risk": own_risk_words()[policy.own_risk],
        "make_up_filter_loss": tr("yes") if policy.make_up_filter_loss else tr("no"),
    }
    return {key: words.get(key) or format_number(value, ".10g") for key, value in policy}


def policy_table(policy: Policy) -> Table:
    """Return a row with the title and the value of each key of a policy."""
    words = policy_words(policy)
    return Table(
        tr("Policy of the decision"),
        [tr("Rule"), tr("Value")],
        [[title, words[key]] for key, title in policy_titles().items()],
    )
