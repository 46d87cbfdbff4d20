"""Gives scripts a decision, together with the study that holds it and that study's result."""

from typing import TYPE_CHECKING

from pydantic import PrivateAttr

from emcdesk.api.result import Result
from emcdesk.model import decision as model

if TYPE_CHECKING:
    from emcdesk.api.study import Study


class Decision(model.Decision):
    """The decision on an application, with the keys of ``emcdesk decide --json`` as attributes.

    Get one from ``Study.decide`` or ``Study.override``. Keep it with ``result.save``.
    """

    _result: Result = PrivateAttr()

    @classmethod
    def _of(cls, findings: model.Decision, result: Result) -> "Decision":
        decision = cls(**dict(findings))
        decision._result = result
        return decision

    def __repr__(self) -> str:
        return f"<Decision: {self.decision}>"

    def __str__(self) -> str:
        return str(self.text)

    @property
    def study(self) -> "Study":
        """The decided study: it has the conditions as measures, and the refusals as statuses."""
        return self._result.study

    @property
    def result(self) -> Result:
        """The result of the decided study."""
        return self._result
