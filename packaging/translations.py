"""Brings the Russian catalogue in step with the source, and compiles it for the window.

    python packaging/translations.py

New texts are added as unfinished. Translate them in Qt Linguist or any editor, and run it again.
"""

import ast
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree

from emcdesk.model.language import CONTEXT, catalogue, catalogue_file

PACKAGE = Path(__file__).resolve().parent.parent / "emcdesk"


def texts_in_the_source() -> Iterator[str]:
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                yield ast.literal_eval(node.args[0])


def write_catalogue(path: Path, known: Mapping[str, str]) -> None:
    """A line for each text, in alphabetical order."""
    lines = ['<?xml version="1.0" encoding="utf-8"?>', "<!DOCTYPE TS>"]
    lines += ['<TS version="2.1" language="ru" sourcelanguage="en">', "<context>"]
    lines += [f"<name>{CONTEXT}</name>"]
    for text in sorted(set(texts_in_the_source())):
        message = ElementTree.Element("message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if text in known else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
        lines.append(ElementTree.tostring(message, encoding="unicode"))
    path.write_text("\n".join([*lines, "</context>", "</TS>", ""]), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_catalogue(source := catalogue_file("ru"), catalogue("ru"))
    tool = shutil.which("pyside6-lrelease", path=Path(sys.executable).parent) or "pyside6-lrelease"
    sys.exit(subprocess.call([tool, str(source)]))
