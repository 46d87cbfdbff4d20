"""Fills an organisation's own form with a conclusion, through docxtpl in Jinja's sandbox.

A form may come from anyone. It sees only texts, lists and records made for it, and has no loader,
so it can reach neither the program's objects nor a file.
"""

import dataclasses
import io
import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from typing import Any, get_args, get_origin

import jinja2
from docx.shared import Mm
from docxtpl import DocxTemplate, InlineImage
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from emcdesk.engine.work import Work
from emcdesk.model.errors import CancelledError, InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.report.conclusion.fields import Conclusion
from emcdesk.report.conclusion.template_file import Template, make_self_contained
from emcdesk.report.paper.blocks import PictureBlock
from emcdesk.report.paper.fonts import printable

_LONGEST_QUOTE = 120


class _NoSuchFieldError(Exception):
    """A form names a field that does not exist. ``owner`` is the record that lacks it."""

    def __init__(self, name: object, owner: object) -> None:
        self.name = name
        self.owner = owner


class _NotATextError(Exception):
    """A form prints a list or a record as if it were a text."""


class _Undefined(jinja2.StrictUndefined):
    """Fails as soon as an unknown name is looked up, so that no filter or test can hide it."""

    def __init__(
        self, hint: str | None = None, obj: Any = None, name: Any = None, **_: Any
    ) -> None:
        if name is not None:
            raise _NoSuchFieldError(name, obj)
        super().__init__(hint)


class _Picture:
    """A map as a form sees it. docxtpl's own class would expose the document, and so the disk."""

    def __init__(self, file: DocxTemplate, picture: PictureBlock) -> None:
        self._image = InlineImage(file, io.BytesIO(picture.jpeg), Mm(picture.width_mm))

    def __html__(self) -> str:
        return str(self._image)


class _Sandbox(ImmutableSandboxedEnvironment):
    """Jinja's sandbox, in which every value is printed as plain text and a job can be stopped."""

    intercepted_binops = frozenset({"*", "**"})

    def __init__(self, work: Work) -> None:
        super().__init__(autoescape=True, undefined=_Undefined, finalize=self._as_xml)
        self._work = work
        self.globals.clear()
        del self.filters["safe"]

    def _as_xml(self, value: object) -> Markup:
        """Escape a value. Braces are escaped too, since docxtpl reads them again afterwards."""
        self._work.check()
        if not isinstance(value, str | int | float | _Picture | jinja2.Undefined):
            raise _NotATextError
        return Markup(str(escape(value)).replace("{", "&#123;").replace("}", "&#125;"))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        """Multiply numbers only. A power, or a repeated text, could fill the memory."""
        if operator == "*" and all(isinstance(each, int | float) for each in (left, right)):
            return left * right
        raise jinja2.exceptions.SecurityError(operator)


class _Form(DocxTemplate):  # type: ignore[misc]
    """A form that remembers the XML which it is filling, so that an error can quote it."""

    lines: tuple[str, ...] = ()

    def render_xml_part(self, xml: str, *arguments: Any) -> str:
        """Fill one part. docxtpl gives Jinja a line for each paragraph."""
        self.lines = tuple(re.sub(r"<w:p([ >])", r"\n<w:p\1", xml).split("\n"))
        return str(super().render_xml_part(xml, *arguments))

    def render_properties(self, *_: Any) -> None:
        """Leave the file's properties as they are, since escaping for XML would spoil them."""


def check_template(template: Template) -> None:
    """Raise an ``InputError`` for a wrong field or wrong syntax, before any long work.

    The trial has one blank entry in each list, so it reaches loops that a decision leaves empty.
    """
    form = _Form(io.BytesIO(template.content))
    with _explaining_errors(template.path, form):
        try:
            form.render(vars(_blank(Conclusion)), _Sandbox(Work()))
        except _NoSuchFieldError as error:
            if isinstance(error.name, str):  # a list may be longer in a real conclusion
                raise
        except (jinja2.TemplateSyntaxError, _NotATextError):
            raise
        except Exception:  # blank texts may be at fault, so the real ones decide
            return


def fill_template(template: Template, conclusion: Conclusion, work: Work) -> bytes:
    """Return the content of a DOCX file: the form with its fields filled."""
    form = _Form(io.BytesIO(template.content))
    stream = io.BytesIO()
    with _explaining_errors(template.path, form):
        form.render(vars(_exposed(conclusion, form)), _Sandbox(work))
        make_self_contained(form.docx, template.path)
        form.save(stream)
    return stream.getvalue()


def _exposed(value: Any, form: _Form) -> Any:
    """Return a copy of a value that holds only plain texts, lists, records and pictures."""
    if isinstance(value, PictureBlock):
        return _Picture(form, value)
    if isinstance(value, list):
        return [_exposed(item, form) for item in value]
    if dataclasses.is_dataclass(value):
        return SimpleNamespace(**{name: _exposed(x, form) for name, x in vars(value).items()})
    return printable(str(value or ""))


def _blank(kind: Any) -> Any:
    """Return a value of some type for a trial: a record of empty texts, or a list of one."""
    if get_origin(kind) is list:
        return [_blank(get_args(kind)[0])]
    if dataclasses.is_dataclass(kind):
        return SimpleNamespace(**{f.name: _blank(f.type) for f in dataclasses.fields(kind)})
    return ""


@contextmanager
def _explaining_errors(path: Path, form: _Form) -> Iterator[None]:
    """Turn whatever a form makes go wrong into an ``InputError`` that names the form."""
    try:
        yield
    except (InputError, CancelledError):
        raise
    except Exception as error:
        cause = _cause(error)
        if quote := _paragraph_at_fault(error, form):
            cause += " " + tr("See the paragraph “{text}”.", text=quote)
        raise InputError(placed(path, cause)) from None


def _cause(error: Exception) -> str:
    if isinstance(error, _NoSuchFieldError):
        name = str(error.name)
        is_record = isinstance(error.owner, SimpleNamespace)
        known = vars(error.owner if is_record else _blank(Conclusion))
        return tr("there is no field “{name}”.", name=name) + suggestion(name, known)
    if isinstance(error, _NotATextError):
        return tr("a list or a record cannot be printed whole. Loop over it, or name its field.")
    if isinstance(error, jinja2.TemplateSyntaxError):
        return tr("the template's syntax is wrong ({cause}).", cause=str(error.message).rstrip("."))
    return tr("the template cannot be filled ({cause}).", cause=str(error) or type(error).__name__)


def _paragraph_at_fault(error: Exception, form: _Form) -> str:
    """Return the text of the paragraph in which an error arose, or "" if that is not known."""
    line = error.lineno if isinstance(error, jinja2.TemplateSyntaxError) else 0
    for frame, number in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_filename == "<template>":
            line = number
    if not 0 < line <= len(form.lines):
        return ""
    text = Markup(form.lines[line - 1]).striptags()
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
