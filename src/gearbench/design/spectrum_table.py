"""Reads a load spectrum as a spreadsheet saves or copies it."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from gearbench.design import bins
from gearbench.design.files import PathLike, as_path, read_text
from gearbench.design.numerals import split_quantity, tidy
from gearbench.design.parameter import shorten
from gearbench.design.problems import DesignError

Role = Literal["torque", "power", "speed", "time", "cycles", "share"]
MOST_BYTES = 5_000_000
MOST_TITLE_LINES = 200
LONGEST_LINE = 3000
_WORDS: dict[Role, str] = {
    "cycles": r"cycle|zyklen|lastspiel|lastwechsel|revolutions|umdrehungen|^(?:revs?|turns|nl)$",
    "share": r"share|fraction|frequency|proportion|anteil|h[aä]e?ufigkeit|^(?:percent(?:age)?|duty)$",
    "time": r"time|duration|hours?|dauer|zeit|stunden|dur[ée]e|temps|^life$",
    "speed": r"speed|drehzahl|vitesse|^(?:rpm|n ?\d?)$",
    "power": r"power|leistung|puissance|^(?:kw|hp|p ?\d?)$",
    "torque": r"torque|moment|couple|^(?:load(?: level| factor)?|last|[tm][td]? ?\d?)$",
}
_NUMBER = re.compile(r"[+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:[.,](?!\d))?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_TOTAL = re.compile(r"(?i)\W*(?:(?:grand |sub-?)?totals?|sum|\w*summe|\w*gesamt|\w*ergebnis|somme|[∑σ])\W*")
_MEAN = re.compile(r"(?i)\W*(?:average|avg|mean|mittelwert|durchschnitt)\W*")
_PERIODS = "day|d|week|month|year|yr|a|shift|lift|cycle|tag|woche|monat|jahr|hub"
_RATE = re.compile(
    rf"(?i)/ ?(?:{_PERIODS})\b|(?:\b|_)(?:per|pro|je)[ _]|daily|yearly|annual|t[aä]e?glich|j[aä]e?hrlich"
)
_OUTPUT = re.compile(r"(?i)output|abtrieb|ausgang|driven|sortie|(?<![a-z])out(?![a-z])|^[tmnp]_? ?2\b")
_EMPTY = ("", "-", "n/a", "na", "null", "none", "nan")


class Spectrum(NamedTuple):
    """`bins` are the value for spectrum.bins. The `notes` say what was assumed or left out."""

    bins: tuple[str, ...]
    notes: tuple[str, ...]


class _Column(NamedTuple):
    role: Role
    at: int
    unit: str


Line = tuple[int, list[str]]


def read_spectrum(path: PathLike) -> Spectrum:
    """Read a CSV or text table of torques, speeds and durations: `design.with_values({"spectrum.bins": it.bins})`."""
    if as_path(path).suffix.casefold() in (".xlsx", ".xls", ".ods"):
        raise DesignError(str(path), "a workbook is not read; save its sheet as CSV, or paste the cells in the window")
    return parse_spectrum(read_text(path, MOST_BYTES, "a spectrum"), str(path))


def parse_spectrum(text: str, origin: str = bins.KEY) -> Spectrum:
    try:
        return _parsed(text)
    except (ValueError, csv.Error) as error:
        raise DesignError(origin, str(error)) from None


def _parsed(text: str) -> Spectrum:
    text = re.sub(r"(?i)\A\"?sep=.\"?", "", text.replace("\ufeff", "").replace("\u200b", ""))
    texts = re.split(r"\r\n|[\r\n]", text)
    if long := next((number for number, line in enumerate(texts, 1) if len(line) > LONGEST_LINE), None):
        raise ValueError(f"line {long} has over {LONGEST_LINE:,} characters; put each bin on a line of its own")
    if (count := sum(any(map(str.isdigit, each)) for each in texts)) > bins.MOST_BINS + MOST_TITLE_LINES:
        raise ValueError(bins.too_many(count))
    delimiter = max(("\t", ";", "|", ",", " "), key=lambda each: _regularity(_lines(texts[:300], each)))
    lines = _lines(texts, delimiter)
    if (first := next((at for at, (_, cells) in enumerate(lines) if _is_data(cells)), None)) is None:
        raise ValueError("no row has a torque and a duration; give one bin a row, like 250; 1500; 200")
    notes: list[str] = []
    data = [line for line in lines[first:] if not _is_comment(line[1])]
    notes += (
        f"Line {at} is a comment, and is left out." for at, cells in lines if _is_comment(cells) and _is_data(cells[1:])
    )
    columns = _titled(lines[:first], len(data[0][1]), notes) or _untitled(data, notes)
    if not (data := list(_bins_only(data, columns, [cells for _, cells in lines[:first]], notes))):
        raise ValueError("the table has a total, and no bins; give one bin a row")
    if len(data) > bins.MOST_BINS:
        raise ValueError(bins.too_many(len(data)))
    mark = _decimal_mark([cells[each.at] for _, cells in data for each in columns], delimiter)
    cells = [_cells(data, column, mark, notes) for column in columns]
    if [each.role for each in columns[-2:]] == ["time", "cycles"]:
        _check_cycles(data, cells.pop(), cells)
    rows = list(zip(*cells, strict=True))
    if _ends_in_sums(rows):
        notes.append(f"Line {data.pop()[0]} holds the sums of the others, and is left out.")
        rows.pop()
    return Spectrum(bins.bin_texts([_bin(number, row) for (number, _), row in zip(data, rows, strict=True)]), (*notes,))


def _check_cycles(data: Sequence[Line], cycles: Sequence[str], columns: Sequence[list[str]]) -> None:
    """Beside a time, they may count the lifts that each take that long."""
    for (line, _), count, *cells in zip(data, cycles, *columns, strict=True):
        _, speed, time = bins.read_row(_bin(line, cells))
        turns = 60 * abs(speed.size) * time.size if (speed.unit, time.unit) == ("rpm", "h") else math.nan
        if not math.isclose(turns, split_quantity(count)[0], rel_tol=0.05, abs_tol=1):
            raise ValueError(f"in line {line}, the cycles are not the turns in that time; keep one of the two columns")


def _ends_in_sums(rows: Sequence[Sequence[str]]) -> bool:
    """Whatever that row is called."""
    sizes = [[split_quantity(row[at])[0] for row in rows] for at in range(len(rows[0]))] if len(rows) > 2 else []
    return bool(sizes) and all(math.isclose(sum(each[:-1]), each[-1], rel_tol=1e-3) for each in sizes)


def _lines(texts: Sequence[str], delimiter: str) -> list[Line]:
    """Without the blank ones. A title's unit may stand apart from it, in brackets."""
    if delimiter == " ":
        split = (re.findall(r'"[^"]*"|\S+(?: ?[(\[][^)\]]*[)\]])?', each) for each in texts)
        rows = [(number, [cell.strip('"') for cell in cells]) for number, cells in enumerate(split, 1)]
    else:
        reader = csv.reader((f"{each}\n" for each in texts), delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, cells) for cells in reader]
    cleaned = ((number, [re.sub(r'^(?:="|\')(.*?)"?$', r"\1", tidy(cell)) for cell in cells]) for number, cells in rows)
    return [(number, cells) for number, cells in cleaned if any(cell.strip("-=:") for cell in cells)]


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[+-]?[.,]?\d[\d.,' ]*(?:[eE][+-]?\d+)?(?: ?[^\s\d;,|][^;,|]{0,14})?", cell))


def _is_data(cells: Sequence[str]) -> bool:
    return sum(map(_is_number, cells)) >= 2 and not _is_comment(cells)


def _is_comment(cells: Sequence[str]) -> bool:
    """A spreadsheet's errors start with # too."""
    return cells[0].startswith(("#", "//")) and not re.fullmatch(r"#(?:N/?[AV]|[A-Z/0]+[!?]|#+)", cells[0])


def _regularity(lines: Sequence[Line]) -> int:
    """How many rows of bins have the most usual count of cells."""
    counts = [len(cells) for _, cells in lines if _is_data(cells)]
    return max(map(counts.count, set(counts)), default=0)


def _titled(above: Sequence[Line], width: int, notes: list[str]) -> list[_Column] | None:
    """The titles stand in the last line above the bins, or in the one before it with their units between."""
    for count in (1, 2):
        if len(above) < count:
            break
        titles = [cell.lstrip("#/ ") for cell in above[-count][1] if cell != "#" or len(above[-count][1]) <= width]
        units = [*(above[-1][1] if count == 2 else []), *[""] * len(titles)]
        found = [_column(at, title, units[at]) for at, title in enumerate(titles)]
        has_names_above = count == 1 and len(above) > 1 and sum(bool(_column(0, each, "")) for each in above[-2][1]) > 1
        if sum(map(bool, found)) > 1 and not has_names_above:
            chosen = _chosen([each for each in found if each], titles)
            if left := [title for title, each in zip(titles, found, strict=True) if title and each not in chosen]:
                notes.append(f"These columns are not used: {', '.join(map(shorten, left))}.")
            return chosen + [each for each in found if each and each.role == "cycles" and each not in chosen][:1]
    if above and sum(map(bool, above[-1][1])) >= width and not _is_comment(above[-1][1]):
        raise ValueError(f"the titles {shorten(', '.join(above[-1][1]))} are not known; use torque, speed and hours")
    return None


def _column(at: int, title: str, under: str) -> _Column | None:
    name, unit = title, under.strip("[]() ")
    if split := re.fullmatch(r"(.*?) ?[(\[](.*)[)\]]\W*|(.+?)(?: in | ?/ |, )(.+)", title):
        name, unit = (each for each in split.groups() if each is not None)
    name = re.sub(r"[_\s]+", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)).strip(" :")
    role = next((role for role, words in _WORDS.items() if re.search(words, name.casefold())), None)
    if not unit and role:
        endings = (" ".join(name.split()[start:]) for start in range(len(name.split())))
        unit = "%" if "%" in name else next((each for each in endings if _is_unit(each, role)), "")
    if re.search(r"(?i)factor|faktor", name) and unit in ("", "-", "1"):
        unit = "factor"
    # A lone T or N is told by its unit.
    if len(name) < 3 and unit and not (role and _is_unit(unit, role)):
        role = next((each for each in ("torque", "speed", "time") if unit != "%" and _is_unit(unit, each)), role)
    if name in ("N", "t") and not unit.strip("-"):
        role = "cycles" if name == "N" else "time"
    return role and _Column(role, at, "" if unit in ("-", "1") else unit)


def _is_unit(unit: str, role: str) -> bool:
    read = {"speed": bins.read_speed, "torque": bins.read_load, "power": bins.read_load}.get(role, bins.read_duration)
    try:
        read(f"1 {unit}")
    except ValueError:
        return False
    return True


def _chosen(found: Sequence[_Column], titles: Sequence[str]) -> list[_Column]:
    """The load, any speed, and the duration."""
    chosen = []
    for roles in (("torque", "power"), ("speed",), ("time", "cycles", "share")):
        alike = next((own for role in roles if (own := [each for each in found if each.role == role])), [])
        stated = [each for each in alike if each.unit not in ("%", "factor")] or alike
        stated = [each for each in stated if not _OUTPUT.search(titles[each.at])] or stated
        for title in (shorten(titles[each.at]) for each in stated):
            if _OUTPUT.search(title.strip("'")):
                raise ValueError(f"{title} looks like the output's; convert it to the input shaft, and retitle it")
            if "time" in roles and _RATE.search(title):
                raise ValueError(f"{title} is a rate; give each bin's hours or cycles in the whole life, or its share")
        if len(stated) > 1:
            named = " and ".join(shorten(titles[each.at]) for each in stated[:2])
            raise ValueError(f"the columns {named} both give the {stated[0].role}; keep one, that of the input")
        if not stated and roles != ("speed",):
            raise ValueError(f"no column gives the {' or '.join(roles)}; add one with such a title")
        chosen += stated
    return chosen


def _untitled(data: Sequence[Line], notes: list[str]) -> list[_Column]:
    places = [at for at, cell in enumerate(data[0][1]) if _is_number(cell)]
    if len(places) > 3:
        raise ValueError(f"the table has {len(places)} columns of numbers; title them torque, speed and hours")
    roles: tuple[Role, ...] = ("torque", "speed", "time") if len(places) == 3 else ("torque", "time")
    if all(_NUMBER.fullmatch(data[0][1][at]) for at in places):
        notes.append(f"With no titles, the columns are taken as N·m, {'rpm, ' * (len(places) == 3)}and hours.")
    return [_Column(role, at, "") for role, at in zip(roles, places, strict=True)]


def _bins_only(
    data: Sequence[Line], columns: Sequence[_Column], above: Sequence[list[str]], notes: list[str]
) -> Iterator[Line]:
    """Without a total, repeated titles, and words under the table."""
    width = max(len(data[0][1]), *(each.at + 1 for each in columns))
    titles = len(above[-1]) if above and sum(map(bool, above[-1])) > 1 else width
    last = max(number for number, cells in data if _is_data(cells))
    for number, cells in data:
        own = [*cells, *[""] * (width - len(cells))]
        has_no_load = number > last and not _is_number(own[columns[0].at])
        if any(map(_TOTAL.fullmatch, cells)) or has_no_load:
            notes.append(f"Line {number} is no bin, and is left out: {shorten(' '.join(filter(None, cells)))}.")
        elif any(own[max(min(width, titles), *(each.at + 1 for each in columns)) :]) and any(
            map(_is_number, own[min(width, titles) :])
        ):
            raise ValueError(f"line {number} has more cells than the table has columns; check its commas")
        elif any(map(_MEAN.fullmatch, cells)):
            raise ValueError(f"line {number} may be a bin, or the mean of the others; rename it, or take it out")
        elif cells not in above:
            yield number, own


def _decimal_mark(cells: Sequence[str], delimiter: str) -> str | None:
    """By the numbers that leave no doubt."""
    marks = set()
    for number in (found[0] for cell in cells if (found := _NUMBER.match(cell))):
        if (signs := re.findall(r"[.,]", number)) and not _EITHER.fullmatch(number):
            marks.add(signs[-1] if signs.count(signs[-1]) == 1 else ",."[signs[-1] == ","])
    return marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else None


def _cells(data: Sequence[Line], column: _Column, mark: str | None, notes: list[str]) -> list[str]:
    """Each as a plain number and its unit."""
    sizes = []
    for number, cells in data:
        cell = cells[column.at]
        if column.role == "speed" and cell.casefold() in _EMPTY:
            raise ValueError(f"line {number} has no speed; give one, or take the column out")
        if not (digits := _NUMBER.match(cell)):
            raise ValueError(f"line {number} has {shorten(cell)} for the {column.role}; give a number")
        plain, rest = digits[0], cell[digits.end() :]
        if _EITHER.fullmatch(plain) and not re.match(r"[eE][+-]?\d", rest):
            if mark is None:
                raise ValueError(f"{shorten(cell)} in line {number} may be thousands or decimals; save it ungrouped")
            plain = plain.replace(",", ".") if mark in plain else re.sub(r"[.,]", "", plain)
        sizes.append(_quantity(number, plain.replace(",", ".") + rest if rest[:1] in ("e", "E") else plain + rest))
    usual, scale = {"power": "kW", "cycles": "cycles", "share": "%"}.get(column.role, ""), 1
    is_fraction = column.role == "share" and not column.unit and math.isclose(sum(s for s, _ in sizes), 1, abs_tol=0.02)
    if column.unit == "factor" or is_fraction:
        notes.append(f"The {column.role} is taken as a fraction of the project's {'life' if is_fraction else 'own'}.")
        usual, scale = "%", 100
    elif column.role == "share" and not column.unit and not any(unit for _, unit in sizes):
        notes.append("The shares are taken as percent.")
    usual = usual if scale > 1 else column.unit or usual
    return [f"{size:.12g} {unit}" if unit else f"{size * scale:.12g} {usual}".rstrip() for size, unit in sizes]


def _quantity(line: int, text: str) -> tuple[float, str]:
    try:
        return split_quantity(text)
    except ValueError as error:
        raise ValueError(f"in line {line}, {error}") from None


def _bin(line: int, cells: Sequence[str]) -> str:
    try:
        return bins.row_text(bins.read_row("; ".join(cells)))
    except ValueError as error:
        raise ValueError(f"in line {line}, {error}") from None
