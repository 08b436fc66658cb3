"""The commands that run on several processes."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

import gearbench
from gearbench.cli.given import design_of
from gearbench.cli.meter import meter
from gearbench.cli.outcomes import print_outcome
from gearbench.cli.rows import RowPrinter
from gearbench.cli.streams import reader_may_leave
from gearbench.design.declared import study as study_keys
from gearbench.design.parameter import Parameter
from gearbench.design.problems import DesignError
from gearbench.studies.points import MAX_POINTS, Row
from gearbench.studies.runner import Workers, read_workers

_ROW = Parameter("--row", "", "", "integer", limits=(1, MAX_POINTS))


def balance(given: Namespace) -> None:
    design = design_of(given)
    with _workers(given) as workers, meter() as progress:
        outcome = gearbench.balance(design, dynamic=not given.static, workers=workers, progress=progress)
    print_outcome(outcome, given)


def study(given: Namespace) -> None:
    design, printer = design_of(given), RowPrinter(given.units)
    options = {key: getattr(given, key) for key in study_keys.OPTIONS}

    if bool(given.save) != bool(given.row):
        raise DesignError("--row" if given.save else "--save", "--save writes the design of --row; give both")
    number = _ROW.read(given.row or 1)

    def each_row(row: Row) -> None:
        if not (given.json or given.curves):
            with reader_may_leave() if given.output else nullcontext():
                printer(row)

    with _workers(given) as workers, meter() as progress:
        outcome = gearbench.run_study(
            design, given.name, workers=workers, progress=progress, each_row=each_row, **options
        )
    print_outcome(outcome, given, with_rows=not printer.has_printed)
    if given.save:
        if not isinstance(number, int) or number > len(outcome.rows):
            raise DesignError("--row", f"the table has {len(outcome.rows)} rows; choose one of those")
        gearbench.save(outcome.design_at(number - 1), given.save)
        print(f"Wrote {given.save}.", file=sys.stderr)


@contextmanager
def _workers(given: Namespace) -> Iterator[Workers]:
    if not given.dask:
        yield read_workers(given.workers)
        return
    try:
        from distributed import Client

        client = Client(given.dask, timeout=10)
    except ImportError:
        raise DesignError("--dask", "Dask is not installed; install Gearbench with its extra `cluster`") from None
    except (OSError, ValueError) as error:
        raise DesignError("--dask", f"no scheduler answers ({error}); check the address") from None
    with client:
        yield client.get_executor(pure=False)
