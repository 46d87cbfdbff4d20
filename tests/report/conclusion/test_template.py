"""An organisation's own form is filled with texts, and can do nothing else."""

import dataclasses
import re
from typing import get_args

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from emcdesk.model.errors import InputError
from emcdesk.model.resources import manual
from emcdesk.report.conclusion.fields import Conclusion
from emcdesk.report.reports import checked_conclusion_target
from tests.report.conclusion.reading import docx_rows, text_of, written


@pytest.fixture
def form(tmp_path):
    """Return a function that saves a form with some paragraphs."""

    def save(*paragraphs, change=lambda document: None):
        document = docx.Document()
        for text in paragraphs:
            document.add_paragraph(text)
        change(document)
        document.save(tmp_path / "form.docx")
        return tmp_path / "form.docx"

    return save


@pytest.fixture(scope="module")
def mapless(case):
    return case.project.revised(decision=case.decision.model_copy(update={"filter_zones": []}))


def test_the_example_is_saved_and_filled(case, emcdesk, tmp_path):
    example = tmp_path / "example.docx"
    out = tmp_path / "c.docx"
    assert emcdesk("form", example).status == 0
    assert "exists already" in emcdesk("form", example).err
    assert (
        "template itself"
        in emcdesk("report", case.path, "--template", example, "--out", example).err
    )
    assert emcdesk("report", case.path, "--template", example, "--out", out).status == 0

    assert [(row["РЭС"], row["Решение"]) for row in docx_rows(out, "Решение")] == [
        ("<w:p>&amp;", "permitted with conditions"),
        ("Shared", "refused"),
        ("{{ date }}", "permitted with conditions"),
    ]
    permits = docx_rows(out, "Адрес")
    assert permits[1]["Адрес"] == "<b>Mill & Co</b> {_{ 7*7 }_} {% x %}"
    for row in permits:
        assert float(row["P, Вт"]) == case.decision.station(row["РЭС"]).permitted_power_w
    text = text_of(out)
    zones = case.decision.filter_zones
    assert all(f"в наихудшем случае: {zone.households:.0f}." in text for zone in zones)
    assert len(docx.Document(out).inline_shapes) == len(zones)
    assert case.decision.station("Shared").reason in text and "17.77" not in text


def test_names_stay_text_in_a_header_and_without_autoescape(mapless, form, tmp_path):
    def add_header(document):
        document.sections[0].header.paragraphs[0].text = "{{ applicant }} {{ permits[1].id }}"

    template = form("{% autoescape false %}{{ applicant }}{% endautoescape %}", change=add_header)
    out = written(mapless, tmp_path / "c.docx", template)
    assert text_of(out) == "R&D <Invented>"
    assert docx.Document(out).sections[0].header.paragraphs[0].text == "R&D <Invented> {{ date }}"


@pytest.mark.parametrize(
    ("paragraph", "cause"),
    [
        (
            "For {{ aplicant }}",
            'no field “aplicant”. Did you mean "applicant"? See the paragraph “For',
        ),
        ("{{ aplicant | default('') }}", "no field “aplicant”"),
        ("{% for s in undecided %}{{ s.reson }}{% endfor %}", 'Did you mean "reason"?'),
        ("{{ stations }}", "cannot be printed whole"),
        ("Text {{ number + }}", "syntax is wrong (unexpected 'end of print statement'). See the"),
        ("{% for s in stations %}", "syntax is wrong"),
        ("{{ applicant | safe }}", "safe"),
        ("{{ number.__class__.__mro__ }}", "no field “__class__”"),
        ("{{ lipsum() }}", "no field “lipsum”"),
    ],
)
def test_a_fault_is_named_before_any_work(case, form, tmp_path, paragraph, cause):
    with pytest.raises(InputError) as refusal:
        checked_conclusion_target(tmp_path / "c.docx", case.stated, form("First", paragraph))
    assert "form.docx: " in str(refusal.value) and cause in str(refusal.value)


def test_a_form_reads_no_file(mapless, form, tmp_path):
    (tmp_path / "notes.txt").write_text("Private")
    template = form(f"{{% include '{(tmp_path / 'notes.txt').as_posix()}' %}}")
    with pytest.raises(InputError, match="cannot be filled"):
        written(mapless, tmp_path / "c.docx", template)
    assert not (tmp_path / "c.docx").exists()


def test_a_map_gives_no_way_to_the_document_behind_it(case, form, tmp_path):
    template = form("{% if number %}{{ zones[0].map._image.tpl }}{% endif %}")
    with pytest.raises(InputError, match="no field “_image”"):
        written(case.project, tmp_path / "c.docx", template)


def link_a_picture(document):
    document.part.relate_to("logo.png", RELATIONSHIP_TYPE.IMAGE, is_external=True)


def include_a_text(document):
    field = f'<w:fldSimple {nsdecls("w")} w:instr=" INCLUDETEXT notes.txt"/>'
    document.paragraphs[0]._p.append(parse_xml(field))


@pytest.mark.parametrize(
    ("change", "name"), [(link_a_picture, "logo.png"), (include_a_text, "INCLUDETEXT")]
)
def test_a_form_that_would_make_word_read_a_file_is_refused(mapless, form, tmp_path, change, name):
    with pytest.raises(InputError, match=f"links to another file .*{name}"):
        written(mapless, tmp_path / "c.docx", form("Text", change=change))


@pytest.mark.parametrize("content", [b"", b"{{ number }}", b"PK\x05\x06" + 18 * b"\0"])
def test_a_file_that_is_no_docx_is_named(case, tmp_path, content):
    (tmp_path / "form.docx").write_bytes(content)
    with pytest.raises(InputError, match=r"form\.docx: this is not a DOCX"):
        checked_conclusion_target(tmp_path / "c.docx", case.project, tmp_path / "form.docx")


def test_the_manual_lists_every_field():
    section = manual("reports.md").read_text("utf-8").partition("### The fields")[2].split("\n#")[0]
    listed = {}
    for first, second in re.findall(r"^\| (`.*?) \| (.*?) \|", section, re.MULTILINE):
        for name in re.findall(r"`(\w+)`", first):
            listed[name] = set(re.findall(r"`(\w+)`", second))
    assert listed.keys() == {field.name for field in dataclasses.fields(Conclusion)}
    for field in dataclasses.fields(Conclusion):
        for record in filter(dataclasses.is_dataclass, get_args(field.type)):
            assert listed[field.name] == {inner.name for inner in dataclasses.fields(record)}
