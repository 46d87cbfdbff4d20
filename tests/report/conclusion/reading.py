"""Writes a conclusion, and reads it back with other libraries."""

import docx
from pypdf import PdfReader

from emcdesk.engine.work import Work
from emcdesk.report import reports
from emcdesk.report.content.report_data import ReportOptions


def written(project, path, template=None, language="en", **options):
    form = reports.checked_conclusion_target(path, project, template)
    reports.write_conclusion(project, ReportOptions(language, **options), path, form, Work())
    return path


def on_one_line(text):
    return " ".join(text.split())


def pdf_pages(path):
    return [on_one_line(page.extract_text()) for page in PdfReader(path).pages]


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(pdf_pages(path))
    paragraphs = docx.Document(path).element.body.xpath(".//w:p")
    return on_one_line(" ".join(paragraph.text for paragraph in paragraphs))


def docx_rows(path, heading):
    """Return the rows of the one table that has a heading, each keyed by the headings."""
    tables = [
        [[on_one_line(cell.text) for cell in row.cells] for row in table.rows]
        for table in docx.Document(path).tables
    ]
    ((head, *rows),) = (table for table in tables if heading in table[0])
    return [dict(zip(head, row, strict=True)) for row in rows]
