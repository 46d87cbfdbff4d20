"""Says what ``mitigate`` may change, and how far."""

from dataclasses import dataclass

from emcdesk.model.policy import Policy

STEP_DB = 0.1

SCOPE_RANGES = {  # each number of a scope: its option, and its least and greatest value
    "tv_filter_loss_db": ("--tv-filter-loss", 0.0, 10.0),
    "least_power_w": ("--least-power", 1e-6, 2000.0),
    "least_ue_power_dbm": ("--least-ue-power", -50.0, 40.0),
    "worsening_db": ("--worsening", 0.001, 3.0),
}


@dataclass(frozen=True)
class Scope:
    """What the search may change, and how far.

    A sector that needs less than the least powers is of no use, and counts as blocked.
    """

    also: tuple[str, ...] = ()  # sectors that may change besides those applied for
    tv_filters: bool = True
    tv_filter_loss_db: float = 1.0
    least_power_w: float = 0.01
    least_ue_power_dbm: float = -10.0
    worsening_db: float = 0.05  # by which a failure that exists anyway may deepen
    alternatives: int = 3  # for how many blocked sectors to try other frequency blocks

    @property
    def policy(self) -> Policy:
        """The policy by which TV is protected.

        It allows no tilt and no limit by direction, so the power that it finds holds by itself.
        """
        remedies = ["tx_filter_db", "ue_emission_limit_dbm", "power_limit_w", "ue_power_limit_dbm"]
        fields = {
            "remedies": [*remedies, "tv_filter_db"] if self.tv_filters else remedies,
            "step_db": STEP_DB,
            "worsening_db": self.worsening_db,
            "own_risk": "refuse",
            "filter_loss_db": self.tv_filter_loss_db,
        }
        return Policy.build(fields)
