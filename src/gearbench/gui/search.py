"""The search box: any input, result, view or command, by a few words."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from PySide6.QtCore import QModelIndex, QStringListModel, Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QCompleter, QMenu

from gearbench.analysis.result import Result
from gearbench.design.parameter import PARTS, Parameter
from gearbench.design.parameters import PARAMETERS
from gearbench.design.records.meshes import part_names
from gearbench.design.relevance import why_idle
from gearbench.gui.search_words import OTHER_WORDS
from gearbench.gui.views.view import Pages, View
from gearbench.gui.workbench import Workbench
from gearbench.widgets.line_edit import LineEdit
from gearbench.widgets.results_table import ResultsTable

MOST = 14
_FILLERS = ("the", "of", "a", "an", "for", "to", "set", "show")
NOTHING = "Nothing has those words"


@dataclass(frozen=True)
class Entry:
    """`also` holds its keys and symbol. One that is `idle` means nothing for the present design, and says why."""

    label: str
    place: str
    go: Callable[[], object]
    also: str = ""
    help: str = ""
    idle: str | None = None

    @property
    def line(self) -> str:
        return f"{self.label}   ·   {self.place}" + "   ·   not for this design" * bool(self.idle)

    @cached_property
    def _texts(self) -> list[str]:
        others = " ".join(OTHER_WORDS.get(re.sub(r"^(pinion|gear|ring)\.", "*.", key), "") for key in self.also.split())
        names = f"{self.label} {others} {OTHER_WORDS.get(self.label, '')}"
        return [f" {_plain(text)}" for text in (names, self.also, self.place, self.help)]

    def distance(self, words: Sequence[str]) -> int | None:
        """Least where the words begin those of the label; None if one of them is nowhere."""
        found = [next((at for at, text in enumerate(self._texts) if f" {word}" in text), None) for word in words]
        return None if None in found else sum(at**2 for at in found if at)


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip()


def matches(entries: Iterable[Entry], text: str) -> list[Entry]:
    """The best first."""
    words = [each for each in _plain(text).split() if each not in _FILLERS] or _plain(text).split()
    scored = [(distance, each) for each in entries if words and (distance := each.distance(words)) is not None]

    def rank(found: tuple[int, Entry]) -> tuple[bool, int, int]:
        distance, entry = found
        return text.strip() not in entry.also.split(), distance + 5 * bool(entry.idle), len(entry.label)

    return [each for _, each in sorted(scored, key=rank)]


class SearchBox(LineEdit):
    def __init__(self, window: Workbench) -> None:
        super().__init__()
        self._window = window
        self._entries: list[Entry] = []
        self.found: list[Entry] = []
        self.setPlaceholderText("Find an input, result or command")
        self.setAccessibleName("Find")
        self.setFixedWidth(31 * self.fontMetrics().horizontalAdvance("0"))
        self._lines = QStringListModel(self)
        self._list = QCompleter(self._lines, self)
        self._list.setWidget(self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setMaxVisibleItems(MOST)
        self._list.activated[QModelIndex].connect(self._chosen)  # type: ignore[index]
        self.textEdited.connect(self._search)
        window.document.changed.connect(self._entries.clear)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._end()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._chosen(popup.currentIndex() if (popup := self._list.popup()) else QModelIndex())
        else:
            super().keyPressEvent(event)

    def _search(self, text: str) -> None:
        if not self._entries:
            self._entries += entries_of(self._window)
        self.found = matches(self._entries, text)[:MOST]
        self._lines.setStringList([each.line for each in self.found] or [NOTHING] * bool(text.strip()))
        if popup := self._list.popup():
            place = self.rect()
            place.setLeft(min(place.right() - popup.sizeHintForColumn(0) - 12, 0))
            self._list.complete(place)
            popup.setCurrentIndex(popup.model().index(0, 0))

    def _chosen(self, index: QModelIndex) -> None:
        if self.found:
            entry = self.found[max(index.row(), 0)]
            self._end()
            say = partial(self._window.document.said.emit, f"{entry.label} does not apply here: {entry.idle}.")
            # Once the list has closed, which would take the focus back.
            QTimer.singleShot(0, self, say if entry.idle else entry.go)

    def _end(self) -> None:
        self.found = []
        if popup := self._list.popup():
            popup.hide()
        self.clear()
        self.clearFocus()


def entries_of(window: Workbench) -> list[Entry]:
    views = list(_views(window))
    commands = (each for menu in window.menuBar().actions() for each in _commands(menu, ""))
    titles = {each.title for each in window.views}
    return [*_inputs(window), *_results(window), *views, *(each for each in commands if each.label not in titles)]


def _inputs(window: Workbench) -> Iterator[Entry]:
    document = window.document
    names = dict(zip(PARTS, part_names(document.design), strict=True)) | {"ring": "ring"}

    def entry(key: str, each: Parameter) -> Entry:
        owner = names.get(key.partition(".")[0], "")
        label = each.label if not owner or owner in each.label.casefold() else f"{each.label}, {owner}"
        idle = None if key in document.design.entered else why_idle(each, document.design)
        return Entry(
            label, f"input, {each.group}", partial(window.reveal, key), f"{key} {each.symbol}", each.help, idle
        )

    return (entry(key, each) for key, each in PARAMETERS.items())


def _results(window: Workbench) -> Iterator[Entry]:
    """Each where it is nearest to hand."""
    document, seen = window.document, set()
    for table in (window.stage_results, window.results, *window.tabs.findChildren(ResultsTable)):
        above = ""
        for result in table.results:
            if (result.key, result.label) not in seen:
                seen.add((result.key, result.label))
                go, keys = partial(window.reveal_result, table, result), " ".join(result.keys)
                if table is window.stage_results:
                    idle = None if document.stage else "it is of a planetary stage"
                else:
                    idle = _why_hidden(result, window)
                # An indented label goes on from the one above it.
                above = above if result.label.startswith(" ") else result.label
                label = above if above == result.label else f"{above}, {result.label.strip()}"
                yield Entry(label, f"result, {result.group}", go, keys, result.help, idle)


def _why_hidden(result: Result, window: Workbench) -> str | None:
    if result.is_shown(window.document.mesh):
        return None
    return "it needs a mate" if window.document.single and result.needs_mate else "this design has no such result"


def _views(window: Workbench) -> Iterator[Entry]:
    for tab in window.views:
        place = f"view, in {tab.title}" if isinstance(tab, Pages) else "view"
        if isinstance(tab, Pages):
            yield Entry(tab.title, "view", partial(window.bring_forward, tab))
        for view in tab.findChildren(View) if isinstance(tab, Pages) else [tab]:
            yield Entry(view.title, place, partial(window.bring_forward, view), help=view.hint)


def _commands(action: QAction, place: str) -> Iterator[Entry]:
    label = action.iconText().replace("&", "")
    if isinstance(menu := action.menu(), QMenu):
        for each in menu.actions():
            yield from _commands(each, f"{place} › {label}" if place else label)
    elif label and action.isVisible():
        shortcut = action.shortcut().toString()
        yield Entry(
            label, f"command, {place}" + f", {shortcut}" * bool(shortcut), action.trigger, help=action.statusTip()
        )
