"""The commands that open or analyze one design."""

import os
import sys
from argparse import Namespace
from pathlib import Path

import gearbench
from gearbench.analysis.stage.solution import solve_whole
from gearbench.cli.findings import fault_lines
from gearbench.cli.given import design_of, further_outcomes
from gearbench.cli.meter import meter
from gearbench.cli.outcomes import print_outcome
from gearbench.cli.tables import verdict_text
from gearbench.design.design import read_settings
from gearbench.design.problems import DesignError
from gearbench.design.project import example, load, render


def open_window(given: Namespace) -> int:
    from gearbench.gui.start import run_window  # Only the window needs Qt.

    try:
        design = load(given.file) if given.file else example()
        changed = design.with_values(read_settings(given.set))
        solve_whole(changed)
    except DesignError as error:
        # After a double-click there is no terminal to read the refusal in.
        if os.environ.get("GEARBENCH_DESKTOP") or Path(sys.executable).stem == "gearbench-window":
            return run_window(error, None)
        raise
    return run_window(changed, Path(given.file) if given.file else None, unsaved=changed != design)


def design(given: Namespace) -> None:
    from gearbench.studies.first_design import OPTIONS, summary_of

    if given.output and Path(given.output).exists():
        raise DesignError(given.output, "it exists, and a new design would replace it; remove it, or give another name")
    made = gearbench.first_design(**{key: getattr(given, key) for key in OPTIONS})
    if given.output:
        gearbench.save(made, given.output)
        print("\n".join([f"Wrote {given.output}: {summary_of(made)}.", *fault_lines(made, "mm")]))
    else:
        print(render(made), end="")


def analyze(given: Namespace) -> None:
    design = design_of(given)
    print_outcome(
        gearbench.analyze(design, *further_outcomes(design, given)), given, **({"fields": True} if given.fields else {})
    )


def contact(given: Namespace) -> None:
    design = design_of(given)
    with meter() as progress:
        outcome = gearbench.loaded_contact(gearbench.relieve(design) if given.relieve else design, progress=progress)
    print_outcome(outcome, given)


def optimize(given: Namespace) -> None:
    design = design_of(given)
    with meter() as progress:
        outcome = gearbench.optimize(
            design.with_values({"optimize.measure": given.measure} if given.measure else {}), progress=progress
        )
    if given.save:
        gearbench.save(outcome.proposed, given.save)
    print_outcome(outcome, given)
    if not (given.json or given.curves) and outcome.proposed != outcome.design:
        print(f"With the proposed corrections: {verdict_text(gearbench.analyze(outcome.proposed), given.units)}")


def face(given: Namespace) -> None:
    with meter() as progress:
        outcome = gearbench.face_contact(design_of(given), progress=progress)
    print_outcome(outcome, given)


def dynamics(given: Namespace) -> None:
    design = design_of(given)
    if given.range:
        keys, parts = ("dynamics.speed_from", "dynamics.speed_to", "dynamics.speeds"), given.range.split(":")
        if len(parts) not in (2, 3):
            raise DesignError("--range", f"{given.range!r} is no range; write it like 1000:15000:150")
        design = design.with_values(dict(zip(keys, parts, strict=False)))
    with meter() as progress:
        outcome = gearbench.dynamic_response(design, over_range=given.range is not None, progress=progress)
    print_outcome(outcome, given)
