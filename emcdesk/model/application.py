"""Defines what a project knows of its application as a document."""

import datetime

from emcdesk.model.values import Value


class ApplicationDetails(Value):
    """Who applied, under which number, when and for what. No calculation depends on it."""

    applicant: str | None = None
    number: str | None = None
    date: datetime.date | None = None
    subject: str | None = None
