"""The project and the further analyses that the flags name."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator

import gearbench
from gearbench.analysis.result import Outcome
from gearbench.cli.meter import meter
from gearbench.design.design import Design, read_settings
from gearbench.design.parameter import printable
from gearbench.design.project import load
from gearbench.progress import Progress

FURTHER: dict[str, Callable[[Design, Progress], Outcome]] = {
    "contact": lambda design, progress: gearbench.loaded_contact(design, progress=progress),
    "optimize": lambda design, progress: gearbench.optimize(design, progress=progress),
    "face": lambda design, progress: gearbench.face_contact(design, progress=progress),
    "dynamics": lambda design, progress: gearbench.dynamic_response(design, over_range=True, progress=progress),
    "balance": lambda design, progress: gearbench.balance(design, workers=None, progress=progress),
}


def design_of(given: Namespace) -> Design:
    design = load(given.file)
    if given.spectrum:
        from gearbench.design.spectrum_table import read_spectrum

        bins, notes = read_spectrum(given.spectrum)
        design = design.with_values({"spectrum.bins": bins})
        for note in notes:
            print(printable(f"{given.spectrum}: {note}"), file=sys.stderr)
    return (gearbench.mesh_of(design, given.mesh) if given.mesh else design).with_values(read_settings(given.set))


def further_outcomes(design: Design, given: Namespace) -> Iterator[Outcome]:
    for name in given.further:
        with meter() as progress:
            outcome = (
                FURTHER[name](design, progress)
                if name in FURTHER
                else gearbench.run_study(design, name, workers=None, progress=progress)
            )
        yield outcome
