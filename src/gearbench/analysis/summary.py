"""What stands behind a verdict, in the user's names: each way of failing, what is not rated, and the materials."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from gearbench.advice.ways import SOURCES, Unrated, way_name
from gearbench.analysis.analyze.solution import Solution
from gearbench.analysis.result import plain
from gearbench.analysis.stage.solution import StageSolution, Whole
from gearbench.design.design import Design
from gearbench.design.parameter import TABLES
from gearbench.design.records.meshes import MeshDesign, is_stage, mesh_title, part_names
from gearbench.design.records.parts import parts_of
from gearbench.design.sources import material_figures
from gearbench.rating.margins import Margin


class Bar(NamedTuple):
    """One gear in one way of failing. A planet's `gear` names its mate too."""

    gear: str
    margin: Margin

    @property
    def way(self) -> str:
        return way_name(self.margin)

    @property
    def method(self) -> str:
        return SOURCES[self.margin.method].title

    @property
    def safety_text(self) -> str:
        """Rounded down, so that one that fails never reads as the required one."""
        safety = self.margin.safety
        return "–" if safety is None else f"{int(100 * safety + 1e-9) / 100:.2f}" if safety < 100 else "> 99"

    def to_dict(self) -> dict[str, Any]:
        margin = self.margin
        named = {"way": self.way, "gear": self.gear, "method": self.method}
        return named | {"safety": plain(margin.safety), "required": margin.least, "checked": margin.is_checked}


def solutions_of(whole: Whole) -> list[Solution]:
    return (
        list(whole.meshes.values())
        if isinstance(whole, StageSolution)
        else [whole]
        if isinstance(whole, Solution)
        else []
    )


def bars_of(whole: Whole) -> list[Bar]:
    return [
        Bar(names[each.side] + f" at the {names[1 - each.side]}" * (names[each.side] == "planet"), each)
        for solution in solutions_of(whole)
        for names in [part_names(solution.design)]
        for each in solution.margins
    ]


def worst_bars(whole: Whole) -> list[Bar]:
    """One for each way and method."""
    worst: dict[tuple[str, str], Bar] = {}
    for bar in (each for each in bars_of(whole) if each.margin.safety is not None):
        if bar.margin.usage >= worst.get(key := (bar.way, bar.method), bar).margin.usage:
            worst[key] = bar
    return list(worst.values())


def not_rated(whole: Whole) -> list[Unrated]:
    """What holds for only one mesh of a stage names that."""
    lists = {each.design: list(_in_users_names(each)) for each in solutions_of(whole)}
    found: dict[tuple[str, str], Unrated] = {}
    for design, own in lists.items():
        for each in own:
            is_shared = all(each in others for others in lists.values()) or each.way.startswith(("the ", "yield"))
            if isinstance(design, MeshDesign) and not is_shared:
                each = each._replace(way=f"{each.way} in the {mesh_title(design.mesh).lower()} mesh")
            before = found.get((each.way, each.reason), each)
            found[each.way, each.reason] = each._replace(lacks=tuple(dict.fromkeys(before.lacks + each.lacks)))
    return list(found.values())


def _in_users_names(solution: Solution) -> Iterator[Unrated]:
    design = solution.design
    for each in solution.unrated:
        if isinstance(design, MeshDesign):
            yield each._replace(way=design.reworded(each.way), lacks=tuple(map(design.stage_key, each.lacks)))
        else:
            yield each


def not_rated_line(whole: Whole) -> str:
    """Ways with one reason share it."""
    by_reason: dict[str, list[str]] = {}
    for each in not_rated(whole):
        by_reason.setdefault(each.reason or f"needs {', '.join(each.lacks)}", []).append(each.way)
    return "; ".join(f"{' and '.join(ways)} ({reason})" for reason, ways in by_reason.items())


def gear_tables(design: Design) -> dict[str, str]:
    """Each gear's table of inputs, by the gear's name."""
    if is_stage(design):
        return dict(zip(("sun", "planet", "ring"), TABLES, strict=True))
    return {part: part for part in parts_of(design)}


def summary_dict(whole: Whole) -> dict[str, Any]:
    design = whole.design
    return {
        "margins": [each.to_dict() for each in bars_of(whole)],
        "not_rated": [{"way": each.way, "lacks": list(each.lacks), "reason": each.why} for each in not_rated(whole)],
        "materials": {
            name: {"name": design[f"{table}.material"]}
            | {each.name: {"value": each.value, "source": each.source} for each in material_figures(design, table)}
            for name, table in gear_tables(design).items()
        },
    }
