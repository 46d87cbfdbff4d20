"""A station's values as the window shows them, and back from what is typed."""

from collections.abc import Mapping
from typing import Any, TypeVar

from emcdesk.files.tables.angles import parse_angle
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import figure, tr
from emcdesk.model.messages import message_of
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError
from emcdesk.report.tables.labels import choices_of

Station = TypeVar("Station", TvStation, Sector)


class Texts:
    """For one kind of station, in the current language."""

    def __init__(self, kind: type[TvStation | Sector]) -> None:
        self._kind, self.columns = kind, list(kind.model_fields)
        self.headings = column_headings()
        self.choices = {column: choices_of(kind, column) for column in self.columns}

    def shown(self, station: TvStation | Sector, column: str) -> str:
        value, words = getattr(station, column), self.choices[column]
        if not words:
            return figure(value, ".10g") if isinstance(value, float) else cell_text(value)
        values = value if isinstance(value, tuple) else [value]
        return ", ".join(words.get(each) or cell_text(each) for each in values)

    def _meant(self, column: str, text: str) -> Any:
        if column in ("lat", "lon") and text.strip():
            try:
                return parse_angle(text, "lat" if column == "lat" else "lon")
            except ValueError as error:
                raise FieldError(column, message_of(error)) from None
        values = {word.lower(): cell_text(value) for value, word in self.choices[column].items()}
        parts = [part.strip().lower() for part in text.split(",")]
        if all(part in values for part in parts):
            return " ".join(values[part] for part in parts)
        return text.strip() or None

    def revised(self, station: Station, texts: Mapping[str, str]) -> Station:
        """A blank returns a column to its default. A fault names the station and the heading."""
        try:
            return station.revised(**{c: self._meant(c, text) for c, text in texts.items()})
        except FieldError as error:
            raise self._placed(error, station.id) from None

    def built(self, texts: Mapping[str, str]) -> TvStation | Sector:
        fields = self._kind.model_fields
        given = {column: text for column, text in texts.items() if text.strip()}
        try:
            return self._kind.build(
                {fields[c].alias or c: self._meant(c, t) for c, t in given.items()}
            )
        except FieldError as error:
            raise self._placed(error, texts.get("id") or tr("New row")) from None

    def _placed(self, error: FieldError, name: str) -> FieldError:
        column = error.field.split(".")[0]
        return FieldError(f"{name}, {self.headings.get(column, column)}", error.cause)

    def fault_in(self, station: Station, texts: Mapping[str, str]) -> str:
        """As far as the station alone can tell."""
        try:
            self.revised(station, texts)
        except FieldError as error:
            return message_of(error)
        return ""
