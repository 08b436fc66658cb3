"""The commands that write a file, or read another program's."""

import json
import textwrap
from argparse import Namespace
from pathlib import Path

import gearbench
from gearbench.analysis.result import finding_dict
from gearbench.cli.findings import WIDTH, fault_lines, finding_lines
from gearbench.cli.given import design_of, further_outcomes
from gearbench.cli.meter import meter
from gearbench.design.files import as_path
from gearbench.design.parameter import printable
from gearbench.design.problems import DesignError
from gearbench.design.units import UnitSystem, read_system
from gearbench.export.options import OPTIONS
from gearbench.export.write import REXS, exported_line


def export(given: Namespace) -> None:
    design = design_of(given)
    options = {key: getattr(given, key) for key in OPTIONS}
    with meter() as progress:
        deviation = gearbench.export_file(design, given.output, progress=progress, **options)
    print("\n".join([exported_line(design, given.output, deviation, options), *fault_lines(design, _units(given))]))


def drawing(given: Namespace) -> None:
    from gearbench.export.sheet.layout import OPTIONS
    from gearbench.report.drawing import assumed_line, save_drawing

    design = design_of(given)
    paths, sheets = save_drawing(design, as_path(given.output), {key: getattr(given, key) for key in OPTIONS})
    print(f"Wrote {', '.join(map(str, paths))}.")
    for line in filter(None, map(assumed_line, sheets)):
        print(textwrap.fill(printable(line), WIDTH))
    for line in fault_lines(design, _units(given)):
        print(line)


def _units(given: Namespace) -> UnitSystem:
    return read_system(given.units or "mm")


def import_model(given: Namespace) -> None:
    if given.output and Path(given.output).suffix.casefold() in REXS:
        raise DesignError(given.output, "this writes a project, and no model; give it the extension .gear")
    stages = gearbench.list_stages(given.file)
    imported = gearbench.import_stage(given.file, given.stage) if given.output or given.stage else None
    if imported and given.output:
        gearbench.save(imported.design, given.output)
    if given.json:
        findings = list(map(finding_dict, imported.findings if imported else ()))
        print(json.dumps({"stages": stages, "findings": findings}, indent=2))
        return
    lines = finding_lines(imported.findings, "mm") if imported else (f"{n}: {line}" for n, line in enumerate(stages, 1))
    print("\n".join(filter(None, [*lines, f"Wrote {given.output}." if given.output else ""])))


def report(given: Namespace) -> None:
    design = design_of(given)
    further = list(further_outcomes(design, given))
    with meter() as progress:
        gearbench.write_report(design, given.output, *further, units=given.units, brief=given.brief, progress=progress)
    print(f"Wrote {given.output}.")
