"""The commands that read no gears: `materials`, `spectrum`, `example` and `keys`."""

import json
import textwrap
from argparse import Namespace

from gearbench.cli.findings import WIDTH
from gearbench.design.bins import KEY as BINS
from gearbench.design.materials import ALIASES
from gearbench.design.parameter import printable
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError
from gearbench.design.project import example, load, render, save
from gearbench.design.sources import figure_rows, library_figures
from gearbench.design.spectrum_table import read_spectrum
from gearbench.resources import example_paths


def materials(given: Namespace) -> None:
    if not given.name:
        print("\n".join(f"{name:<28}{', '.join(aliases)}".rstrip() for name, aliases in ALIASES.items()))
        return
    try:
        name, figures = library_figures(" ".join(given.name))
    except DesignError as error:
        raise DesignError("materials", error.reason) from None
    print(name)
    for label, value, source in figure_rows(figures, given.units):
        print(textwrap.fill(source, WIDTH, initial_indent=f"  {label:<17}{value:<25}", subsequent_indent=" " * 44))


def spectrum(given: Namespace) -> None:
    found = read_spectrum(given.file)
    if given.into:
        from gearbench.analysis.stage.solution import solve_loaded

        solve_loaded(design := load(given.into).with_values({BINS: found.bins}))
        save(design, given.into)
    if given.json:
        print(json.dumps(found._asdict(), indent=2))
    else:
        lines = [f"Wrote {len(found.bins)} bins into {given.into}."] if given.into else found.bins
        print("\n".join(map(printable, (*lines, *found.notes))))


def show_example(given: Namespace) -> None:
    if given.name:
        print(render(example(given.name)), end="")
    else:
        print("\n".join(f"{name:<16}{example(name)['name']}" for name in example_paths()))


def keys(given: Namespace) -> None:
    from gearbench.cli.rows import result_table
    from gearbench.cli.tables import parameter_table

    print("\n".join(result_table() if given.results else parameter_table(PARAMETERS.values())))
