"""Results and parameters as text for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from gearbench.analysis.analyze.outcome import Analysis, verdict_line, whole_of
from gearbench.analysis.result import Outcome, note_on, results_of, sections_of
from gearbench.analysis.summary import not_rated_line, worst_bars
from gearbench.cli.findings import WIDTH, finding_lines
from gearbench.design.parameter import Parameter
from gearbench.design.records.meshes import mesh_title, part_names
from gearbench.design.records.parts import is_single, parts_of
from gearbench.design.units import UnitSystem, convert_text


def outcome_table(outcome: Outcome, system: UnitSystem) -> Iterator[str]:
    for mesh, section in sections_of(outcome).items():
        if mesh:
            yield from (f"{mesh_title(mesh)}, for one planet ({mesh}.)", "=" * 62, "")
        yield from _groups(section, system)


def _groups(outcome: Outcome, system: UnitSystem) -> Iterator[str]:
    design = outcome.design
    names = "".join(f"{name:>15}" for name in (parts_of(design) if is_single(design) else part_names(design)))
    for group, members in groupby(results_of(outcome), key=lambda result: result.group):
        results = list(members)
        per_gear = any(len(result.keys) > 1 for result in results)
        yield f"{group:<32}{names}" if per_gear else group
        for result in results:
            cells = "".join(f"{result.format(outcome[key], system):>15}" for key in result.keys_in(design))
            cells = f"{cells:>{len(names)}}" if per_gear and result.key.startswith("gear.") else cells
            ending = result.dimension.unit_in(system) + note_on(outcome, result)
            yield f"  {result.label:<30}{cells:<{len(names)}}  {ending}".rstrip()
        yield ""


def verdict_text(analysis: Analysis, system: UnitSystem) -> str:
    return convert_text(verdict_line(analysis), system).lstrip("✓✗ ") + "."


def opening_lines(analysis: Analysis, system: UnitSystem, with_fixes: bool) -> Iterator[str]:
    yield verdict_text(analysis, system)
    for number, bar in enumerate(worst_bars(whole_of(analysis))):
        if not number:
            yield f"  {'Safety against':<22}{'of the':<20}{'is':>6}{'needs':>7}  by"
        mark = ", unchecked" * (not bar.margin.is_checked) + "  FAILS" * bar.margin.fails
        yield f"  {bar.way:<22}{bar.gear:<20}{bar.safety_text:>6}{bar.margin.least:>7.2f}  {bar.method}{mark}"
    if line := not_rated_line(whole_of(analysis)):
        yield textwrap.fill(f"Not rated: {line}.", WIDTH, subsequent_indent="  ")
    yield from (*_overrides(analysis, system), "", *_findings(analysis, system, with_fixes), "")


def closing_lines(outcome: Outcome, system: UnitSystem, with_fixes: bool) -> Iterator[str]:
    yield from _findings(outcome, system, with_fixes)
    if isinstance(outcome, Analysis):
        yield from ("", *_overrides(outcome, system), verdict_text(outcome, system))


def _findings(outcome: Outcome, system: UnitSystem, with_fixes: bool) -> Iterator[str]:
    yield "Findings" if outcome.findings else "No findings."
    yield from finding_lines(outcome.findings, system, with_fixes)


def _overrides(analysis: Analysis, system: UnitSystem) -> Iterator[str]:
    if overrides := whole_of(analysis).overrides:
        yield textwrap.fill(f"Entered overrides. {'; '.join(each.text(system) for each in overrides)}.", WIDTH)


def parameter_table(parameters: Iterable[Parameter]) -> Iterator[str]:
    for parameter in parameters:
        yield f"{parameter.key}: {parameter.accepts}; default: {parameter.default_description}"
        yield textwrap.fill(parameter.help, WIDTH, initial_indent="    ", subsequent_indent="    ")
