"""English or Russian, for every message, label and picture.

The English text is the key into ``resources/translations/ru.toml``.
"""

import locale
import os
import tomllib
from functools import cache

from emcdesk.model.resources import resource

LANGUAGES = ("en", "ru")


def system_language() -> str:
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    try:
        name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "ru" if name.lower().startswith("ru") else "en"


_language = system_language()


def set_language(language: str) -> None:
    global _language
    _language = language


def current_language() -> str:
    return _language


@cache
def catalogue(language: str) -> dict[str, str]:
    return tomllib.loads(resource("translations", f"{language}.toml").read_text(encoding="utf-8"))


def tr(text: str, /, **values: object) -> str:
    """``text`` in the current language, with ``values`` put into its braces."""
    if _language != "en":
        text = catalogue(_language).get(text, text)
    return text.format(**values)
