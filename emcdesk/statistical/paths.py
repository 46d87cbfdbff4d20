"""The public base of a propagation model that another package adds. See docs/scenarios.md."""

from emcdesk.statistical.scenario.paths import PathModel, Paths

__all__ = ["PathModel", "Paths"]
