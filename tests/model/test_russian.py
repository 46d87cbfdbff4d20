"""Holds the Russian texts to the words of the methodology, and keeps English keys out of them."""

import re
import tomllib
from typing import get_args

import docx
import pytest

from emcdesk.engine.decision.notices import unused_remedies_notice
from emcdesk.files.tables.kinds import named
from emcdesk.files.tables.units import quantity
from emcdesk.model.columns import column_headings
from emcdesk.model.errors import InputError
from emcdesk.model.language import catalogue, use_language
from emcdesk.model.measures import Measure, MeasureKind, kind_title
from emcdesk.model.messages import message_of
from emcdesk.model.policy import Policy
from emcdesk.model.resources import resource
from emcdesk.report.tables.advice import for_paper

# Each banned wording, and what is written instead.
GLOSSARY = {
    r"совместимы\b": "ЭМС обеспечивается, ЭМС не обеспечивается",
    r"ЭМС (не )?обеспечена": "ЭМС обеспечивается, ЭМС не обеспечивается",
    r"(?<!подвижной )(?<!радиочастотной )\bслужб": "РЭС ТВ-вещания, ОЧС",
    r"^вновь": "прирост",
    r"^нарушено|площад\w+ нарушени|зон\w+ нарушени": "площадь помех, зона помех",
    r"бюджет": "расчёт",
    r"вердикт": "вывод",
    r"проход(ит|ят|ящ)|прошёл бы": "ЭМС обеспечивается",
    r"\bмер(а|ы|у|ами)?\b": "мероприятие",
    r"мачт": "опора",
    r"\bхудш": "наихудший",
    r"зрител": "абонент ТВ-вещания",
    r"жертв": "рецептор помех",
    r"терминал": "абонентская станция, АС",
    r"критичн": "критическая маска",
    r"сло[йяе] воды": "слой гидрографии",
    r"(?-i:\bметодик)": "Методика",
}

# What a user types or sees in a file, and so stays in Latin letters.
AS_TYPED = re.compile(
    r"""\{[^}]*\}                          # a placeholder
    | (?<=[а-яёА-Я]\ )\([^()]*\)           # a key in brackets, after its title
    | «[^»]*»                              # a name in somebody's file
    | --[a-z-]+ | (?<!\w)\.[a-z]+ | \w+\.hgt | \w+://\S*
    | emcdesk(\ [a-z]+)* | pip\ install\ \S+
    | \b[A-Z]\w*                           # a symbol or a product, such as L_min or MapInfo
    """,
    re.VERBOSE,
)
FORMATS = {"zip", "cog", "mif", "grid", "cp866"}


def bare_keys(text):
    return set(re.findall(r"\b[a-z][a-z0-9_]{2,}", AS_TYPED.sub(" ", text))) - FORMATS


def strings_in(value):
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from strings_in(item)
    elif isinstance(value, str):
        yield value


def russian_in(*path):
    document = tomllib.loads(resource(*path).read_text(encoding="utf-8"))
    return [text for text in strings_in(document) if re.search("[а-я]", text)]


@pytest.fixture(scope="module")
def texts():
    """The texts of the window, the command line and the documents."""
    return [*catalogue("ru").values(), *russian_in("report", "readings.toml")]


@pytest.fixture(scope="module")
def every_text(texts):
    """Those, and the texts that must hold keys: a template and the help for scenarios."""
    template = docx.Document(str(resource("report", "conclusion-template.docx")))
    paragraphs = [paragraph.text for paragraph in template.paragraphs]
    return [*texts, *paragraphs, *russian_in("scenario-keys.toml")]


@pytest.mark.parametrize("banned", GLOSSARY, ids=range(len(GLOSSARY)))
def test_the_glossary_is_kept(every_text, banned):
    breaches = [text for text in every_text if re.search(banned, text, re.IGNORECASE)]
    assert breaches == [], f"write: {GLOSSARY[banned]}"


def test_only_the_signed_document_is_called_a_conclusion():
    called_so = [english for english, text in catalogue("ru").items() if "аключени" in text]
    signed = re.compile("conclusion|to sign|EMC expertise|stated here|expertise report", re.I)
    assert [english for english in called_so if not signed.search(english)] == []


def test_no_text_has_a_bare_english_key_or_status(texts):
    assert {text: keys for text in texts if (keys := bare_keys(text))} == {}


def test_a_key_is_bare_unless_it_follows_its_title():
    assert bare_keys("Нет статуса applied и столбца power_w.") == {"applied", "power_w"}
    assert bare_keys("Задайте мощность (power_w) для {names} через --set.") == set()


def test_every_column_and_measure_has_a_russian_title_in_a_message():
    with use_language("ru"):
        names = [*map(named, column_headings()), *map(kind_title, get_args(MeasureKind))]
        assert [name for name in names if re.search(r"\b[a-z]{2}", for_paper(name))] == []


def test_the_command_line_gives_the_key_beside_its_title_and_paper_does_not():
    with use_language("ru"):
        notice = unused_remedies_notice(Policy(remedies=("turn_antenna",)))
        assert notice.endswith(": «Переориентация антенн» (turn_antenna).")
        assert for_paper(notice).endswith(": «Переориентация антенн».")


def test_an_error_names_a_measure_and_a_unit_in_russian():
    with use_language("ru"):
        with pytest.raises(InputError) as refusal:
            Measure.from_texts("power_limit_w", "S1", "10", "2", None)
        assert for_paper(message_of(refusal.value)).endswith("«Ограничение мощности, Вт».")
        with pytest.raises(ValueError, match="допустимы: Вт, кВт"):
            quantity("20 dBi", "power_w", None)
