"""Renders a document as simple HTML, for a preview."""

from html import escape

from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import STYLES, Document, runs, written
from emcdesk.report.paper.columns import column_widths_mm, holds_numbers
from emcdesk.report.tables.results import Table

MOST_ROWS = 40


def preview_html(document: Document, width_px: int) -> str:
    """Return a document as HTML of the given width, with long tables cut short.

    The picture of block n is referred to as ``picture-n``.
    """
    px_per_pt = width_px / blocks.WIDTH_MM * 25.4 / 72.0
    rules = [
        f".{_css_class(name)} {{font-size: {round(style.size_pt * px_per_pt)}px; "
        f"font-weight: {700 if style.bold else 400}; "
        f"margin: {style.before_pt:.0f}px 0 {style.after_pt:.0f}px 0}}"
        for name, style in STYLES.items()
    ]
    body = (_html(block, n, document, width_px) for n, block in enumerate(document.blocks))
    return f"<style>{' '.join(rules)}</style>{''.join(body)}"


def _css_class(style: str) -> str:
    return style.replace(" ", "").lower()


def _paragraph(text: str, style: str, align: str = "left") -> str:
    inner = "".join(
        f"<sub>{escape(piece)}</sub>" if is_subscript else escape(piece)
        for piece, is_subscript in runs(text)
    )
    inner = inner.replace("\n", "<br>")
    align = "center" if STYLES[style].centred else align
    return f'<p class="{_css_class(style)}" align="{align}">{inner}</p>'


def _html(block: blocks.Block, number: int, document: Document, width_px: int) -> str:
    match block:
        case blocks.Heading():
            rule = "<hr>" if block.new_page else ""
            return rule + _paragraph(block.text, f"Heading {block.level}")
        case blocks.Text():
            text = f"{block.marker} {block.text}" if block.marker else block.text
            return _paragraph(text, block.style)
        case blocks.Banner():
            text = _paragraph(block.headline, "Verdict") + _paragraph(block.text, "Formula")
            return _grid([f'<td bgcolor="#{blocks.VERDICT_FILLS[block.verdict]}">{text}</td>'])
        case Table():
            return _paragraph(block.title, "Table Caption") + _table(block)
        case blocks.PictureBlock():
            image = f'<img src="picture-{number}" width="{width_px}">'
            return f'<p align="center">{image}</p>{_paragraph(block.caption, "Caption")}'
        case blocks.Illustrated():
            picture_px = round(width_px * block.picture.width_mm / blocks.WIDTH_MM)
            image = f'<img src="picture-{number}" width="{picture_px}">'
            text = "".join(_paragraph(each.text, each.style) for each in block.paragraphs)
            cells = f'<td width="{picture_px}">{image}</td><td>{text}</td>'
            return f'<table width="100%" cellpadding="3"><tr>{cells}</tr></table>'
        case blocks.Signatures():
            closing = "".join(_paragraph(each.text, each.style) for each in block.closing)
            lines = (
                f"{signatory.position} {'_' * 24} {signatory.name}"
                for signatory in block.signatories
            )
            return closing + "".join(_paragraph(line, "Normal") for line in lines)
        case blocks.Contents():
            headings = [
                other
                for other in document.blocks
                if isinstance(other, blocks.Heading) and other.listed
            ]
            entries = "".join(
                _paragraph(heading.text, f"toc {heading.level}") for heading in headings
            )
            return f"<hr>{_paragraph(block.title, 'Contents Heading')}{entries}"


def _grid(rows: list[str]) -> str:
    css = f"border-collapse: collapse; border-color: #{blocks.RULE_COLOUR}; border-style: solid"
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table width="100%" border="1" cellpadding="2" style="{css}">{body}</table>'


def _table(table: Table) -> str:
    heading_row = "".join(
        f'<td width="{100 * width_mm / blocks.WIDTH_MM:.0f}%" bgcolor="#{blocks.HEADING_FILL}">'
        f"{_paragraph(heading, 'Table Heading')}</td>"
        for heading, width_mm in zip(table.headings, column_widths_mm(table), strict=True)
    )
    alignments = ["right" if numeric else "left" for numeric in holds_numbers(table)]
    rows = [
        "".join(
            f'<td bgcolor="#{blocks.row_fill(table, n) or "ffffff"}">'
            f"{_paragraph(written(value), 'Table Text', alignment)}</td>"
            for value, alignment in zip(row, alignments, strict=True)
        )
        for n, row in enumerate(table.rows[:MOST_ROWS])
    ]
    if (more := len(table.rows) - MOST_ROWS) > 0:
        rows.append(
            f'<td colspan="{len(alignments)}">{_paragraph(f"… +{more}", "Table Heading")}</td>'
        )
    return _grid([heading_row, *rows])
