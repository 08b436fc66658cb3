"""Writes a report."""

from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
)

from gearbench.analysis.analyze.outcome import Analysis, joined
from gearbench.analysis.result import Outcome
from gearbench.design.files import write_atomically
from gearbench.design.problems import DesignError
from gearbench.design.records.parts import is_single, mate_refusal
from gearbench.design.units import UnitSystem
from gearbench.progress import Progress, stages
from gearbench.report.details import add_details, add_further, first_charts
from gearbench.report.front import front_page
from gearbench.report.page import Page
from gearbench.report.pictures import ensure_application
from gearbench.widgets.theme import LIGHT

USUAL_PICTURES = 6
SHRINKING = 0.95
FOOTER = 28
"""In pixels at 96 dots an inch, as the whole page is laid out."""


def save_report(
    analysis: Analysis,
    further: Sequence[Outcome],
    units: UnitSystem,
    path: Path,
    progress: Progress,
    is_brief: bool = False,
) -> None:
    suffix = path.suffix.casefold()
    if suffix not in (".pdf", ".html", ".htm"):
        raise DesignError(str(path), "the format follows the extension; use .pdf or .html")
    if is_single(analysis.design):
        raise DesignError(
            mate_refusal(analysis.design).key, "a report rates a pair; give the mate's tooth count, or make a `drawing`"
        )
    ensure_application()
    drawing, paging = stages(progress, (1, suffix == ".pdf"))
    analysis, steps = joined(analysis, further), count()
    pictures = USUAL_PICTURES + sum(len(first_charts(each)) for each in further)

    def step() -> None:
        drawing(min(next(steps) / pictures, 1.0), None)

    step()
    front = front_page(analysis, further, units)
    if details := None if is_brief else Page(front.title):
        add_details(details, analysis, units, step)
        for outcome in further:
            add_further(details, analysis, outcome, units, step)
    if suffix == ".pdf":
        data = _pdf(front, details, units, lambda done: paging(done, None))
    else:
        data = front.in_browser(details).encode()
    progress(1.0, None)
    write_atomically(path, data)


def _keep_together(text: QTextDocument, step: Callable[[float], None]) -> None:
    """Qt would break a page in the middle of a row, and between a heading and what it heads."""
    layout, height = text.documentLayout(), text.pageSize().height()
    heading: QTextBlock | None = None
    for table in text.rootFrame().childFrames():
        step(0.2)
        block = text.findBlock(table.firstPosition() - 1)
        # A few lines on the method may stand between.
        for _ in range(4):
            if (heading := block if block.blockFormat().headingLevel() else None) or QTextCursor(block).currentTable():
                break
            block = block.previous()
        box = layout.frameBoundingRect(table)
        top = layout.blockBoundingRect(heading).top() if heading else box.top()
        if top // height < box.bottom() // height and box.bottom() - top < height:
            if heading:
                (own := heading.blockFormat()).setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
                QTextCursor(heading).setBlockFormat(own)
            else:
                (look := table.frameFormat()).setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
                table.setFrameFormat(look)


def _laid_out(html: str, writer: QPdfWriter) -> QTextDocument:
    text = QTextDocument()
    text.documentLayout().setPaintDevice(writer)
    text.setDocumentMargin(0)
    text.setHtml(html)
    return text


def _shrunk_to_fit(text: QTextDocument, width: float, height: float) -> float:
    """Page one drops nothing, however much there is to say."""
    scale = 1.0
    while True:
        text.setTextWidth(width / scale)
        if text.size().height() * scale <= height:
            return scale
        scale *= SHRINKING


def _pdf(front: Page, details: Page | None, units: UnitSystem, step: Callable[[float], None]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(front.title)
    writer.setCreator("Gearbench")
    writer.setResolution(96)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if units == "inch" else QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(18, 16, 16, 12), QPageLayout.Unit.Millimeter)
    width, height = writer.width(), writer.height() - FOOTER
    step(0.0)
    first = _laid_out(front.on_paper(is_front=True), writer)
    sheets = [(first, 0, _shrunk_to_fit(first, width, height))]
    if details:
        (text := _laid_out(details.on_paper(), writer)).setPageSize(QSizeF(width, height))
        _keep_together(text, step)
        sheets += [(text, number, 1.0) for number in range(text.pageCount())]
    with QPainter(writer) as painter:
        for number, (text, part, scale) in enumerate(sheets):
            step(0.3 + 0.7 * number / len(sheets))
            if number:
                writer.newPage()
            context = QAbstractTextDocumentLayout.PaintContext()
            context.clip = QRectF(0, part * height, width / scale, height / scale)
            painter.save()
            painter.scale(scale, scale)
            painter.translate(0, -part * height)
            painter.setClipRect(context.clip)
            text.documentLayout().draw(painter, context)
            painter.restore()
            painter.setFont(QFont(text.defaultFont().family(), 8))
            painter.setPen(LIGHT.of("faint"))
            footer, bottom = QRectF(0, height, width, FOOTER), Qt.AlignmentFlag.AlignBottom
            title = painter.fontMetrics().elidedText(front.title, Qt.TextElideMode.ElideRight, width - 120)
            painter.drawText(footer, bottom | Qt.AlignmentFlag.AlignLeft, title)
            painter.drawText(footer, bottom | Qt.AlignmentFlag.AlignRight, f"{number + 1} / {len(sheets)}")
    return bytes(buffer.data().data())
