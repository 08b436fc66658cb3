"""What a study can vary, and what it can show."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gearbench.advice.balance import offset_values
from gearbench.analysis.analyze.results import RESULTS
from gearbench.analysis.analyze.results.rating import OF_VERDICT
from gearbench.analysis.analyze.solution import Solution, check
from gearbench.analysis.contact import results as contact
from gearbench.analysis.contact.solution import LoadedContact
from gearbench.analysis.dynamics import results as dynamics
from gearbench.analysis.dynamics.solution import Vibration
from gearbench.analysis.face import results as face
from gearbench.analysis.face.solution import AcrossFace
from gearbench.analysis.result import EACH, Result, ResultValue, plain
from gearbench.analysis.stage.results import STAGE
from gearbench.analysis.stage.solution import StageSolution, Whole
from gearbench.charts import Axis
from gearbench.design.design import Design
from gearbench.design.parameter import MESHES, PARTS, TABLES, Parameter, closest, shorten
from gearbench.design.parameters import find_parameter
from gearbench.design.problems import DesignError
from gearbench.design.records.meshes import INNER, is_stage, mesh_title, meshes_of, pinned
from gearbench.design.records.pair import mounted_at
from gearbench.design.units import LENGTH, NUMBER
from gearbench.geometry.backlash import center_distance_for_backlash, thinning_for_backlash
from gearbench.studies.value_lists import ValueList, split_values

Values = Mapping[str, object]
MAX_COUNT = 100_000
_OF_THE_CENTERS = ("backlash.by_centers", "pair.center_change")


def _geared(design: Design, ratio: float) -> Values:
    if design["gear.kind"] == "rack":
        raise DesignError("pair.ratio", "a rack has none; vary pinion.teeth")
    return {"gear.teeth": round(ratio * design["pinion.teeth"])}


def _shifted_alike(design: Design, shift: float) -> Values:
    share = {"external": 1, "ring": -1, "rack": 0}[design["gear.kind"]]
    return {"pinion.profile_shift": shift, "gear.profile_shift": share * shift + 0.0}


def _thinned(design: Design, backlash: float) -> Values:
    thinning = thinning_for_backlash(check(design), backlash * design["pair.module"])
    if thinning is None:
        raise DesignError("backlash.by_thinning", "the unthinned teeth have more backlash; close the centers")
    return {f"{part}.thinning": round(thinning / 2, 9) for part in PARTS}


def _moved(design: Design, backlash: float) -> Values:
    distance = center_distance_for_backlash(check(design), backlash * design["pair.module"])
    if distance is None:
        raise DesignError("backlash.by_centers", "these teeth have more backlash everywhere; thin them less")
    return mounted_at(design, round(abs(distance), 9))


# fmt: off
DERIVED: dict[str, tuple[Parameter, Callable[[Design, Any], Values]]] = {
    parameter.key: (parameter, values)
    for parameter, values in (
        (Parameter("pair.ratio", "Gear ratio", "Sets the gear's teeth to the nearest whole number.",
                   limits=(0.01, 400)),
         _geared),
        (Parameter("pair.profile_shift", "Shift of both gears",
                   "Gives both gears this shift: a ring its opposite, and a rack none.", limits=(-5, 5)),
         _shifted_alike),
        (Parameter("balance.offset", "Pinion hob offset", "The gear gives way, so that the centers stay.",
                   dimension=LENGTH, limits=(-500, 500)), offset_values),
        (Parameter("backlash.by_thinning", "Backlash over module", "By thinning both gears alike.", limits=(0, 2)),
         _thinned),
        (Parameter("backlash.by_centers", "Backlash over module", "By moving the centers.", limits=(0, 2)), _moved),
        (Parameter("pair.center_change", "Change of center distance", "From the design's, with the teeth as cut.",
                   dimension=LENGTH, limits=(-1000, 1000)),
         lambda design, change: mounted_at(design, round(abs(check(design).center_distance) + change, 9))),
    )
}
"""Axes that are no input themselves. Those later in this list act on the teeth that the earlier ones give."""
# fmt: on


@dataclass(frozen=True)
class Varied:
    key: str
    values: tuple[Any, ...]
    written: tuple[str, ...] = ()

    @cached_property
    def parameter(self) -> Parameter:
        return DERIVED[self.key][0] if self.key in DERIVED else find_parameter(self.key)

    @property
    def axis(self) -> Axis:
        return Axis(labelled(self.key, self.parameter.label), self.parameter.dimension)

    @property
    def is_numeric(self) -> bool:
        return not any(isinstance(value, bool | str) for value in self.values)


def labelled(key: str, label: str) -> str:
    part = key.partition(".")[0]
    return f"{label}, {part}" if part in TABLES else label


def listed_values(text: str, parameter: Parameter, design: Design) -> ValueList:
    def is_valid(word: str) -> bool:
        try:
            if parameter.kind == "name":
                design.with_values({parameter.key: word})
            parameter.read(word, design["pair.module"])
        except DesignError:
            return False
        return True

    return split_values(text, parameter, is_valid)


def read_varied(text: str, design: Design) -> Varied:
    key, _, values = (each.strip() for each in text.partition("="))
    parameter = Varied(key.casefold() if key.casefold() in DERIVED else key, ()).parameter
    listed = listed_values(values, parameter, design)
    read = [parameter.read(word, design["pair.module"]) for word in listed.words]
    if listed.count is None:
        return Varied(parameter.key, tuple(dict.fromkeys(read)), listed.words)
    start, end = read
    count = Parameter(f"{parameter.key} count", "", "", "integer", limits=(1, MAX_COUNT)).read(listed.count)
    if not (isinstance(start, int | float) and isinstance(end, int | float) and isinstance(count, int)):
        raise DesignError(parameter.key, f"{shorten(values)} is not a range of numbers; list such values as A;B;C")
    steps = np.linspace(start, end, count).tolist()
    return Varied(
        parameter.key,
        tuple(dict.fromkeys(round(step) if parameter.kind == "integer" else float(f"{step:.12g}") for step in steps)),
        listed.words,
    )


def design_at(design: Design, point: Mapping[str, Any]) -> Design:
    """The teeth are cut first and mounted last, so that a swept center distance never changes them."""
    last = "pair.center_distance"
    design = design.with_values({key: value for key, value in point.items() if key not in (*DERIVED, last)})
    for key, (_, values) in DERIVED.items():
        if key in point and not is_stage(design):
            design = design.with_values(values(design, point[key]))
        elif key in point:
            if key not in _OF_THE_CENTERS:
                raise DesignError(key, "this axis is for a pair; vary the stage's own inputs, or take a single mesh")
            design = design.with_values({**pinned(design), **values(meshes_of(design)[INNER], point[key])})
    return design.with_values(pinned(design) | {last: point[last]}) if last in point else design


class Sources:
    """What each family of results is read from; each is computed only if a study shows it."""

    def __init__(self, solution: Solution) -> None:
        self.analyze = solution

    @property
    def contact(self) -> LoadedContact:
        return self.analyze.loaded

    @cached_property
    def dynamics(self) -> Vibration:
        return Vibration(self.contact)

    @cached_property
    def face(self) -> AcrossFace:
        return AcrossFace(self.contact)


@dataclass(frozen=True)
class Shown:
    """Of a stage, it may be that of one `mesh`, whose name its key then starts with."""

    key: str
    result: Result
    source: str
    mesh: str = ""

    @property
    def axis(self) -> Axis:
        if not self.mesh:
            return Axis(labelled(self.key, self.title), self.result.dimension)
        part = self.key.split(".")[1]
        owner = f", {self.mesh.split('_')[PARTS.index(part)]}" if part in PARTS else ""
        return Axis(f"{self.title}{owner} ({mesh_title(self.mesh).lower()})", self.result.dimension)

    @property
    def title(self) -> str:
        return _TITLES[self.result]

    @property
    def cost(self) -> float:
        """In seconds, roughly: enough to size a run's pieces and to refuse a hopeless one."""
        if self.source in ("analyze", "stage"):
            return 0.012 if ".fe." in self.key or "from_fe" in self.key or self.key.startswith("rating.") else 0.003
        return {"contact": 0.25, "dynamics": 0.25, "face": 4.0}[self.source]

    def read(self, whole: Whole, sources: Mapping[str, Sources]) -> ResultValue:
        """`sources` are by mesh; a pair's has no name."""
        if isinstance(whole, StageSolution) and not self.mesh:
            return plain(self.result.get(whole))
        source = getattr(sources[self.mesh], self.source)
        part = self.key.split(".")[bool(self.mesh)]
        gear = [getattr(source.pair, part)] if self.result.key.startswith(EACH) else []
        return plain(self.result.get(source, *gear))


def _titles(results: Sequence[Result]) -> dict[Result, str]:
    """A label that leans on the line above it, or on its group, gets that along."""
    titles, head = {}, ""
    repeated = [result.label for result in results]
    for result in results:
        head = head if result.label.startswith(" ") else result.label
        title = f"{head}, {result.label.strip()}" if result.label.startswith(" ") else head
        titles[result] = f"{title} ({result.group})" if repeated.count(head) > 1 else title
    return titles


_FAMILIES = {
    "stage": [each for each in STAGE if each.key.startswith("planetary.")],
    "face": face.RESULTS,
    "dynamics": dynamics.RESULTS,
    "contact": contact.RESULTS,
    "analyze": RESULTS,
}
_TITLES = _titles([result for results in _FAMILIES.values() for result in results])
SHOWN = {
    key: Shown(key, result, source)
    for source, results in _FAMILIES.items()
    for result in results
    for key in result.keys
}


def find_shown(key: str) -> Shown:
    name = key.strip().casefold()
    if (
        (mesh := name.partition(".")[0]) in MESHES
        and (own := SHOWN.get(name.partition(".")[2]))
        and own.source != "stage"
    ):
        return replace(own, key=name, mesh=mesh)
    if name not in SHOWN:
        advice = (
            f"did you mean {guess}?" if (guess := closest(name, SHOWN)) else "`gearbench keys --results` lists them"
        )
        raise DesignError(shorten(key).strip("'"), f"there is no such result; {advice}")
    return SHOWN[name]


def shown_for(design: Design, key: str) -> list[Shown]:
    """Of a stage, a pair's result stands for that of both meshes."""
    shown = find_shown(key)
    is_of_stage = bool(shown.mesh) or shown.source == "stage"
    if is_of_stage and not is_stage(design):
        raise DesignError(shown.key, "only a planetary stage has this result; leave it out")
    if is_of_stage or not is_stage(design) or shown.key in OF_VERDICT:
        return [shown]
    return [find_shown(f"{mesh}.{shown.key}") for mesh in MESHES]


def column_axis(key: str) -> Axis:
    """For any key of a study's rows."""
    if key in SHOWN:
        return SHOWN[key].axis
    try:
        return Varied(key, ()).axis
    except DesignError:
        return Axis(key.replace("_", " ").capitalize(), NUMBER)
