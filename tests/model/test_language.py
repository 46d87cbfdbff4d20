import runpy
from pathlib import Path
from string import Formatter

from PySide6.QtCore import QTranslator

from emcdesk.model.language import (
    CONTEXT,
    catalogue,
    catalogue_file,
    format_number,
    in_language,
    tr,
    use_language,
)

texts_in_the_source = runpy.run_path(Path(__file__).parents[2] / "packaging/translations.py")[
    "texts_in_the_source"
]


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_has_a_russian_one_with_the_same_placeholders():
    russian = catalogue("ru")
    assert set(texts_in_the_source()) == set(russian)
    assert [text for text in russian if placeholders(text) != placeholders(russian[text])] == []


def test_the_windows_compiled_catalogue_is_that_of_the_command_line(qapp):
    translator = QTranslator()
    assert translator.load(str(catalogue_file("ru").with_suffix(".qm")))
    assert {text: translator.translate(CONTEXT, text) for text in catalogue("ru")} == catalogue(
        "ru"
    )


def test_a_sentence_can_be_said_again_in_the_other_language():
    sentence = tr("Warning: {message}", message=tr("a value is required."))
    assert in_language("ru", sentence) == "Предупреждение: нужно значение."


def test_russian_has_decimal_commas_in_numbers_but_not_in_names_or_formulas():
    sentence = tr("{name}: {km:.2f} km", name="B1.2 (7.9)", km=1.5)
    assert sentence == "B1.2 (7.9): 1.50 km"
    assert in_language("ru", sentence) == "B1.2 (7.9): 1,50 км"
    with use_language("ru"):
        assert format_number(-0.25) == "-0,25"
