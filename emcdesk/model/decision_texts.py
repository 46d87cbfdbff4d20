"""Words a decision: its conditions, its reasons and its overrides (rule D5)."""

from typing import TYPE_CHECKING

from emcdesk.model.language import tr
from emcdesk.model.measures import Measure
from emcdesk.model.messages import Setting, joined
from emcdesk.model.mobile_ends import MobileEnd

if TYPE_CHECKING:
    from emcdesk.model.decision import (
        Alternative,
        Condition,
        Decision,
        Harm,
        Override,
        StationDecision,
    )


def ruling_word(ruling: str) -> str:
    """Return the word for the decision on a station or on a whole application."""
    return {
        "permit": tr("permitted"),
        "conditions": tr("permitted with conditions"),
        "partial": tr("permitted in part"),
        "refuse": tr("refused"),
        "incomplete": tr("not decided"),
    }[ruling]


def ruling_text(decision: "Decision") -> str:
    """Return the decision on an application in one sentence."""
    rulings = [station.decision for station in decision.stations]
    counts = {
        tr("permitted without conditions"): rulings.count("permit"),
        tr("permitted with conditions"): rulings.count("conditions"),
        tr("refused"): rulings.count("refuse"),
        tr("not decided for lack of evidence"): rulings.count("incomplete"),
    }
    parts = [word + f" — {count}" for word, count in counts.items() if count]
    return tr(
        "Stations applied for: {count}; {parts}.", count=len(rulings), parts=joined(", ", parts)
    )


def requirement_text(measure: "Measure | Condition") -> str:
    """Return what a measure requires as a sentence, without naming its station."""
    value = measure.value or 0.0
    if measure.kind == "no_protection_claim":
        return _no_claim_text(measure.end, measure.value)
    if measure.azimuths_deg:
        first_deg, last_deg = measure.azimuths_deg
        span = {"value": value, "first": first_deg, "last": last_deg}
        if measure.kind == "erp_limit_dbw":
            return tr(
                "The e.r.p. shall not exceed {value:g} dBW at azimuths {first:g}° to {last:g}°.",
                **span,
            )
        return tr(
            "The EIRP shall not exceed {value:g} dBW at azimuths {first:g}° to {last:g}°.", **span
        )
    return {
        "tx_filter_db": tr(
            "The transmitter shall have a filter that lowers its emissions in the TV band by at "
            "least {value:g} dB.",
            value=value,
        ),
        "ue_emission_limit_dbm": tr(
            "The network shall hold its terminals' emissions in a TV channel to {value:g} dBm in "
            "8 MHz.",
            value=value,
        ),
        "bs_rx_filter_db": tr(
            "The base station's receiver shall have a filter that rejects TV by at least "
            "{value:g} dB.",
            value=value,
        ),
        "ue_rx_filter_db": tr(
            "The terminals shall have filters that reject TV by at least {value:g} dB.", value=value
        ),
        "power_limit_w": tr(
            "The power of each transmitter shall not exceed {value:g} W.", value=value
        ),
        "eirp_limit_dbw": tr("The EIRP shall not exceed {value:g} dBW.", value=value),
        "erp_limit_dbw": tr("The e.r.p. shall not exceed {value:g} dBW.", value=value),
        "ue_power_limit_dbm": tr(
            "The network shall hold its terminals' power to {value:g} dBm.", value=value
        ),
        "tilt_deg": tr("The antenna's electrical downtilt shall be {value:g}°.", value=value),
        "l_min_m": tr(
            "There shall be no place of TV reception within {value:g} m of the antenna.",
            value=value,
        ),
        "tv_filter_db": tr(
            "TV viewers shall be given filters that reject the mobile signal by at least "
            "{value:g} dB.",
            value=value,
        ),
        "turn_antenna": tr("Viewers' aerials shall be turned to another station of the SFN."),
        "critical_mask": tr("The transmitter shall meet the critical spectrum mask."),
        "individual_remedies": tr(
            "The applicant shall remove the interference home by home, by the means of section "
            "9.1. Households: up to {value:g}.",
            value=value,
        ),
    }[measure.kind]


def _no_claim_text(end: MobileEnd | None, shortfall_db: float | None) -> str:
    text = {
        MobileEnd.BS: tr("The base station operates with no claim to protection from TV."),
        MobileEnd.UE: tr("The terminals operate with no claim to protection from TV."),
        None: tr("The station operates with no claim to protection from interference."),
    }[end]
    if shortfall_db is None:
        return text
    return text + " " + tr("The shortfall is {db:.1f} dB.", db=shortfall_db)


def condition_text(condition: "Condition") -> str:
    """Return a condition as a permit words it."""
    sentences = [requirement_text(condition)]
    if condition.filter_zone is not None:
        sentences = [
            tr(
                "In filter zone {number} the applicant shall, at its own expense, give TV viewers "
                "filters that reject the mobile signal by at least {value:g} dB.",
                number=condition.filter_zone,
                value=condition.value,
            )
        ]
    if condition.make_up_loss:
        sentences.append(tr("Where a filter's own loss would end reception, it shall be made up."))
    if condition.at:
        sentences = [
            tr(
                "The applicant shall, at its own expense, fit the receiver of {id} with a filter "
                "that rejects TV by at least {value:g} dB.",
                id=condition.at,
                value=condition.value,
            )
        ]
    if condition.zone_shrink_pct:
        sentences.append(
            tr("This shrinks the sector's zone by {pct:.0f} %.", pct=condition.zone_shrink_pct)
        )
    return joined(" ", sentences)


def victim_text(harm: "Harm") -> str:
    """Return the name of the worst victim of some harm."""
    return {
        "tv": tr("reception of {id}", id=harm.victim),
        "bs": tr("the base station {id}", id=harm.victim),
        "ue": tr("the terminals of {id}", id=harm.victim),
    }[harm.victim_kind]


def harm_text(harm: "Harm") -> str:
    """Return the victim, the place, the shortfall and the extent of some harm."""
    sentences = [
        tr(
            "The worst affected is {victim} at latitude {lat:.5f}°, longitude {lon:.5f}°, with a "
            "shortfall of {db:.1f} dB.",
            victim=victim_text(harm),
            lat=harm.lat,
            lon=harm.lon,
            db=max(harm.shortfall_db, 0.1),
        )
    ]
    if harm.shared_channel:
        sentences.append(tr("The two share a channel, so no filter can help."))
    if harm.area_km2:
        sentences.append(tr("The area left harmed is {km2:.2f} km².", km2=harm.area_km2))
    if harm.households is not None:
        sentences.append(tr("Households there: {count:.0f}.", count=harm.households))
    return joined(" ", sentences)


def _gap_text(gap: str) -> str:
    if gap == "terrain":
        return tr("Terrain is missing where the station must be checked. Add a DEM that covers it.")
    if gap == "no_control_point":
        return tr(
            "No place of TV reception was checked, so nothing shows that the station does no "
            "harm. Check the setting {setting} and the sectors' L_min.",
            setting=Setting("area"),
        )
    return tr(
        "The station could harm TV reception that the study leaves out round its mast or in its "
        "zone. Widen the setting {setting}.",
        setting=Setting("area"),
    )


def reason_text(station: "StationDecision") -> str:
    """Return why a station has its decision."""
    sentences = [tr("The expert has changed this decision.")] if station.overridden else []
    if station.decision == "refuse":
        sentences += _refusal_sentences(station)
    elif station.harm:
        sentences += [tr("Under this decision the station does harm."), harm_text(station.harm)]
    elif not station.gaps:
        sentences.append(_permit_text(station))
    if station.decision != "refuse":
        sentences += map(_gap_text, station.gaps)
    return joined(" ", sentences)


def _refusal_sentences(station: "StationDecision") -> list[str]:
    if station.harm and station.only_together:
        cause = tr(
            "No allowed remedy removes the harm that it does together with the other stations "
            "applied for. Of those not yet refused, it had the largest share of that harm."
        )
        return [cause, harm_text(station.harm)]
    if station.harm and not station.overridden:
        return [tr("No allowed remedy removes its harm."), harm_text(station.harm)]
    if station.harm:
        return [harm_text(station.harm)]
    if station.own_risks and not station.overridden:
        worst = max(station.own_risks, key=lambda risk: risk.shortfall_db)
        cause = tr("The station would itself suffer interference, and the policy refuses that.")
        return [cause, harm_text(worst)]
    return []


def _permit_text(station: "StationDecision") -> str:
    if not station.conditions:
        return tr("The station harms nobody.")
    if all(condition.kind == "no_protection_claim" for condition in station.conditions):
        return tr("The station harms nobody, but may itself suffer interference.")
    if any(condition.kind == "individual_remedies" for condition in station.conditions):
        return tr("Under its conditions the station harms only homes that are mended one by one.")
    return tr("Under its conditions the station harms nobody.")


def alternative_text(alternative: "Alternative") -> str:
    """Return another block or channel, and what it would take, in one sentence."""
    if alternative.channel:
        tuning = tr("Channel {number}", number=alternative.channel)
    else:
        half_mhz = alternative.bandwidth_mhz / 2.0
        rx_mhz = alternative.rx_mhz or 0.0
        tuning = tr(
            "{tx_from:g}–{tx_to:g} / {rx_from:g}–{rx_to:g} MHz",
            tx_from=alternative.tx_mhz - half_mhz,
            tx_to=alternative.tx_mhz + half_mhz,
            rx_from=rx_mhz - half_mhz,
            rx_to=rx_mhz + half_mhz,
        )
    terms = [ruling_word("conditions" if alternative.measures else "permit")]
    if alternative.gaps:
        terms = [tr("not decided for lack of evidence")]
    if alternative.needs_victim_filters:
        terms.append(tr("with filters at the victims"))
    if alternative.no_protection_claim:
        terms.append(tr("with no claim to protection"))
    if alternative.used_by:
        terms.append(tr("but used nearby by {names}", names=", ".join(alternative.used_by)))
    return tuning + ": " + joined(", ", terms) + "."


def override_text(override: "Override") -> str:
    """Return what the expert changed for one station, and the reason given."""
    sentences = [override.station + ":"]
    if override.decision_before != override.decision_after:
        sentences.append(
            tr(
                "The decision “{before}” is changed to “{after}”.",
                before=ruling_word(override.decision_before),
                after=ruling_word(override.decision_after),
            )
        )
    sentences += [tr("Removed: {text}", text=requirement_text(m)) for m in override.removed]
    sentences += [tr("Added: {text}", text=requirement_text(m)) for m in override.added]
    sentences.append(tr("Reason: {text}", text=override.reason))
    return joined(" ", sentences)
