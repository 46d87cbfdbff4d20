"""A message for the user, as a value that each front end can word in its own way.

The command line names a setting by its key, the window by its title, and paper leaves commands
out. So a message does not hold such a name as text. It holds a ``Mention``:

    tr("Set {setting}.", setting=Setting("missing_terrain", "sea"))
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Self


@dataclass(frozen=True)
class Setting:
    """A setting of the study that a message names, perhaps with the value to give it."""

    key: str
    value: str | None = None

    def __str__(self) -> str:
        return f"{self.key}={self.value}" if self.value else self.key


@dataclass(frozen=True)
class Command:
    """A command or an option that a message names, as it is typed.

    An ``aside`` stands in brackets after a sentence that is whole without it.
    """

    typed: str
    aside: bool = False

    def __str__(self) -> str:
        return f" ({self.typed})" if self.aside else self.typed


Mention = Setting | Command
Part = str | Mention
PartsIn = Callable[[str], Sequence[Part]]
"""Gives the parts of a message in the language that it is passed."""


class Message(str):
    """A text as the command line prints it, which can be worded again for another reader.

    It survives ``+``. An f-string or ``str()`` makes plain text of it, so join messages with
    ``placed`` or ``joined``, and take one out of an error with ``message_of``.
    """

    _parts_in: PartsIn

    @classmethod
    def made_of(cls, text: str, parts_in: PartsIn) -> Self:
        """Return the message that reads as ``text`` now, and has these parts in any language."""
        message = cls(text)
        message._parts_in = parts_in
        return message

    def __add__(self, other: str) -> "Message":
        return joined("", [self, other]) if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> "Message":
        return joined("", [other, self]) if isinstance(other, str) else NotImplemented


def parts_of(text: str, language: str) -> Sequence[Part]:
    """Return the pieces of text and the mentions of a message. Plain text is one piece."""
    return text._parts_in(language) if isinstance(text, Message) else [text]


def worded(text: str, language: str, name_of: Callable[[Mention], str] = str) -> str:
    """Return a message as plain text in a language, with each mention named by ``name_of``."""
    parts = parts_of(text, language)
    return "".join([part if isinstance(part, str) else name_of(part) for part in parts])


def joined(separator: str, texts: Iterable[str]) -> Message:
    """Join texts as ``str.join`` does, and keep the messages among them."""
    pieces = [piece for text in texts for piece in (separator, text)][1:]
    return Message.made_of("".join(["", *pieces]), partial(_parts_of_all, pieces))


def _parts_of_all(texts: Sequence[str], language: str) -> list[Part]:
    return [part for text in texts for part in parts_of(text, language)]


def message_of(holder: object) -> str:
    """Return the text of an error or of any other value, as a ``Message`` if it holds one."""
    inner = holder.args[0] if isinstance(holder, Exception) and len(holder.args) == 1 else holder
    return inner if isinstance(inner, Message) else str(holder)


def placed(place: object, cause: object) -> Message:
    """Return "place: cause". The cause may be a message, or an error that holds one."""
    return joined(": ", [message_of(place), message_of(cause)])


def restored(text: str, parts_by_language: Mapping[str, Sequence[Part]]) -> Message:
    """Return a message from the parts that a file has kept of it."""
    return Message.made_of(text, partial(_stored_parts, text, parts_by_language))


def _stored_parts(
    text: str, parts_by_language: Mapping[str, Sequence[Part]], language: str
) -> Sequence[Part]:
    return parts_by_language.get(language, [text])


class _KeepsMessages:
    """Tells pydantic to keep a ``Message``, of which it would make plain text."""

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> object:
        from pydantic_core import core_schema  # not at the top: the command line starts without it

        return core_schema.no_info_wrap_validator_function(
            lambda value, check: value if isinstance(value, Message) else check(value),
            core_schema.str_schema(),
            serialization=core_schema.plain_serializer_function_ser_schema(str),
        )


Text = Annotated[str, _KeepsMessages()]
"""The type of a model's field that holds a message or plain text."""
