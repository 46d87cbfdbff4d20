"""Converts a station's values to the texts that the window shows, and typed texts to values."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from emcdesk.files.tables.angles import parse_angle
from emcdesk.files.tables.dates import parse_date
from emcdesk.gui.state.coordinates import uses_dms
from emcdesk.model.columns import cell_text, column_headings, parse_other_columns
from emcdesk.model.language import format_number, tr
from emcdesk.model.messages import message_of
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError
from emcdesk.report.tables.angles import angle_text
from emcdesk.report.tables.labels import choices_of

Station = TypeVar("Station", TvStation, Sector)

_DECIMALS_OF_A_SECOND = 2  # 0.3 m, so that a copied coordinate keeps its place
_PARSERS: dict[str, Callable[[str], Any]] = {
    "lat": lambda text: parse_angle(text, "lat"),
    "lon": lambda text: parse_angle(text, "lon"),
    "permit_date": parse_date,
    "permit_until": parse_date,
    "other_columns": parse_other_columns,
}


class StationTexts:
    """Converts between values and texts for one class of station, in the current language."""

    def __init__(self, station_class: type[TvStation | Sector]) -> None:
        self._station_class = station_class
        self.columns = list(station_class.model_fields)
        self.uses_dms = uses_dms()
        self.headings = column_headings()
        self.choices = {column: choices_of(station_class, column) for column in self.columns}

    def text_of(self, station: TvStation | Sector, column: str) -> str:
        """Return the text of a station's column, with words for the values that have them."""
        value = getattr(station, column)
        if self.uses_dms and column in ("lat", "lon"):
            return angle_text(3600.0 * value, column == "lat", _DECIMALS_OF_A_SECOND)
        words = self.choices[column]
        if not words:
            return format_number(value, ".10g") if isinstance(value, float) else cell_text(value)
        values = value if isinstance(value, tuple) else [value]
        return ", ".join(words.get(each) or cell_text(each) for each in values)

    def _value_of(self, column: str, text: str) -> Any:
        """Return what the station's model is to be given for a typed text; None for a blank."""
        if column in _PARSERS and text.strip():
            try:
                return _PARSERS[column](text)
            except ValueError as error:
                raise FieldError(column, message_of(error)) from None
        values = {word.lower(): cell_text(value) for value, word in self.choices[column].items()}
        parts = [part.strip().lower() for part in text.split(",")]
        if all(part in values for part in parts):
            return " ".join(values[part] for part in parts)
        return text.strip() or None

    def revised(self, station: Station, texts: Mapping[str, str]) -> Station:
        """Return a station with typed texts in its columns.

        A blank returns a column to its default.
        An error names the station and the column's heading.
        """
        try:
            return station.revised(
                **{column: self._value_of(column, text) for column, text in texts.items()}
            )
        except FieldError as error:
            raise self._with_place(error, station.id) from None

    def build_station(self, texts: Mapping[str, str]) -> TvStation | Sector:
        """Return a new station from typed texts. A blank or missing column takes its default."""
        fields = self._station_class.model_fields
        given = {column: text for column, text in texts.items() if text.strip()}
        try:
            return self._station_class.build(
                {
                    fields[column].alias or column: self._value_of(column, text)
                    for column, text in given.items()
                }
            )
        except FieldError as error:
            raise self._with_place(error, texts.get("id") or tr("New row")) from None

    def _with_place(self, error: FieldError, name: str) -> FieldError:
        column = error.field.split(".")[0]
        return FieldError(f"{name}, {self.headings.get(column, column)}", error.cause)

    def fault_in(self, station: Station, texts: Mapping[str, str]) -> str:
        """Return why these texts would be refused, or an empty text if they would not.

        Only the station itself is checked, not how it fits into the project.
        """
        try:
            self.revised(station, texts)
        except FieldError as error:
            return message_of(error)
        return ""
