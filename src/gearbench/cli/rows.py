"""A study's rows, and the results that they can hold, as text for a terminal."""

from collections.abc import Iterable, Iterator, Mapping

from gearbench.analysis.result import Outcome
from gearbench.charts import Axis
from gearbench.cli.meter import clear_line
from gearbench.design.parameter import printable
from gearbench.design.units import UnitSystem, convert_text
from gearbench.studies.outcome import columns_of
from gearbench.studies.points import REASON, Row
from gearbench.studies.quantities import SHOWN, column_axis


class RowPrinter:
    """Prints rows as they come, under a heading made from the first."""

    def __init__(self, system: UnitSystem, columns: Mapping[str, Axis] = {}) -> None:
        self._system, self._known = system, columns
        self._columns: dict[str, Axis] = {}

    @property
    def has_printed(self) -> bool:
        return bool(self._columns)

    def __call__(self, row: Row) -> None:
        if not self._columns:
            self._columns = {key: self._known.get(key) or column_axis(key) for key in row if key != REASON}
            self._print(self._columns)
            self._print(axis.dimension.unit_in(self._system) for axis in self._columns.values())
        cells = (printable(axis.format(row.get(key), self._system)) for key, axis in self._columns.items())
        self._print(cells, printable(convert_text(row.get(REASON, ""), self._system)))

    def _print(self, cells: Iterable[str], reason: str = "") -> None:
        line = "  ".join(cell.rjust(max(len(key), 9)) for key, cell in zip(self._columns, cells, strict=True))
        clear_line()
        print(f"{line}  {reason}".rstrip(), flush=True)


def print_rows(outcome: Outcome, rows: list[Row], system: UnitSystem) -> None:
    printer = RowPrinter(system, columns_of(outcome, rows))
    for row in rows:
        printer(row)


def result_table() -> Iterator[str]:
    for key, shown in SHOWN.items():
        yield f"{key} ({shown.source}): {shown.result.dimension.title(shown.title)}"
