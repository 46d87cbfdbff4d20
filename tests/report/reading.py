"""Reads reports back with libraries other than those that write them."""

import docx
from pypdf import PdfReader


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def docx_text(path):
    paragraphs = docx.Document(path).element.body.xpath(".//w:p")
    return " ".join(" ".join(paragraph.text for paragraph in paragraphs).split())


def docx_tables(path, caption):
    """Return the tables whose caption holds the text, each as rows keyed by heading."""
    tables = []
    previous = ""
    for part in docx.Document(path).iter_inner_content():
        if hasattr(part, "rows") and caption in previous:
            head, *rows = ([cell.text for cell in row.cells] for row in part.rows)
            tables.append([dict(zip(head, row, strict=True)) for row in rows])
        previous = getattr(part, "text", "")
    return tables
