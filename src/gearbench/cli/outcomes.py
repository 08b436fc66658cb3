"""Prints an outcome, and writes the files that are asked for."""

import json
from argparse import Namespace

import gearbench
from gearbench.analysis.analyze.results.rating import OF_VERDICT
from gearbench.analysis.result import Outcome, finding_dict, nested, rows_of
from gearbench.cli.tables import (
    closing_lines,
    opening_lines,
    outcome_table,
    verdict_text,
)
from gearbench.design.parameter import printable


def _whole(outcome: Outcome) -> Outcome:
    """What holds the one list of findings, and the verdict. A study's points are other designs, so it has none."""
    # One after the other, since naming `Study` imports all that studies need.
    is_alone = isinstance(outcome, gearbench.Analysis) or isinstance(outcome, gearbench.Study)  # noqa: SIM101
    return outcome if is_alone else gearbench.analyze(outcome.design, outcome)


def print_outcome(outcome: Outcome, given: Namespace, with_rows: bool = True, **more: bool) -> None:
    written = []
    for path in given.output:
        written += gearbench.export_results(outcome, path, units=given.units, decimal_comma=given.decimal_comma)
    whole = _whole(outcome)
    if given.json or given.curves or more:
        tree = outcome.to_dict(curves=given.curves, **more)
        if whole is not outcome:
            tree |= nested({key: whole[key] for key in OF_VERDICT})
        tree["findings"] = [finding_dict(each, given.fixes) for each in whole.findings]
        print(json.dumps(tree, indent=2, allow_nan=False))
        return
    if (rows := rows_of(outcome)) and with_rows:
        from gearbench.cli.rows import print_rows

        print_rows(outcome, rows, given.units)
    name = [printable(outcome.design["name"]), ""] * bool(outcome.design["name"])
    table = outcome_table(outcome, given.units)
    if isinstance(outcome, gearbench.Analysis):
        lines = [*name, *opening_lines(outcome, given.units, given.fixes), *table, verdict_text(outcome, given.units)]
    else:
        lines = [*([""] if rows else []), *name, *table, *closing_lines(whole, given.units, given.fixes)]
    print("\n".join([*lines, *(f"Wrote {path}" for path in written)]))
