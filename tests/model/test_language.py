import ast
from pathlib import Path
from string import Formatter

import emcdesk
from emcdesk.model.language import catalogue


def texts_in_the_source():
    for path in sorted(Path(emcdesk.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                yield ast.literal_eval(node.args[0])


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_has_a_russian_one_with_the_same_placeholders():
    russian = catalogue("ru")
    assert set(texts_in_the_source()) <= set(russian)
    assert [text for text in russian if placeholders(text) != placeholders(russian[text])] == []
