"""What is wrong with a planetary stage as a whole, and its meshes' findings in the stage's words."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

from gearbench.advice.overrides import Override
from gearbench.design.declared.stage import LOAD_SHARING_SOURCE
from gearbench.design.design import Design
from gearbench.design.parameter import AUTO, PARTS, PLANETS
from gearbench.design.problems import DesignError, Finding, Fix
from gearbench.design.records.meshes import MeshDesign, mesh_title
from gearbench.design.records.parts import has_auto_shift
from gearbench.design.records.stage import build_stage
from gearbench.geometry.stage import Stage, planet_turns, tip_gap
from gearbench.scalars import rounded_down

LEAST_GAP = 0.5
"""In modules, between neighbors' tips: room for errors, and for the oil to pass."""
LOOSE_RING = 0.1
"""In modules of backlash, over that of the sun's mesh."""
MOST_FIXES = 3
_UNBALANCED = "Their forces on the sun then do not cancel, and the load sharing factor leaves that out."
_OPPOSED = "They face each other in pairs, so their forces cancel; but the carrier must be bored to these angles."
_OF_THE_STAGE = ("doubtful_unit", "override_far_off")
"""These speak of what was entered, so the stage finds them itself."""


def stage_findings(design: Design, stage: Stage) -> Iterator[Finding]:
    yield from _collision(design, stage)
    if not stage.is_even:
        sun, _, ring = stage.teeth
        yield Finding(
            "planets_unevenly_spaced",
            "warning",
            "stage",
            f"Sun and ring have {sun + ring} teeth together, which {stage.planets} planets do not divide. "
            f"A planet goes in only at steps of {360 / (sun + ring):.6g}°, so they stand at {angles_of(stage)}. "
            + (_OPPOSED if {(turn + Fraction(1, 2)) % 1 for turn in stage.turns} == set(stage.turns) else _UNBALANCED),
            lambda: (*islice(_other_teeth(design, stage), MOST_FIXES), *_other_counts(stage)),
        )
    inner, outer = stage.sun_planet.backlash, stage.planet_ring.backlash
    if outer - inner > LOOSE_RING * stage.sun_planet.module and not has_auto_shift(design, "ring"):
        yield Finding(
            "ring_not_fitted",
            "warning",
            "stage",
            f"The ring's mesh has a backlash of {outer:.3g} mm, and the sun's {inner:z.3g} mm. "
            "Fit the ring's shift to the center distance.",
            (Fix("Fit the ring's shift to the center distance", {"ring.profile_shift": AUTO}),),
        )
    if "planetary.load_sharing" not in design.entered and stage.planets > 1:
        yield Finding(
            "load_sharing_assumed",
            "info",
            "stage",
            f"The load sharing factor of {design['planetary.load_sharing']:g} is that of {LOAD_SHARING_SOURCE} for "
            f"{stage.planets} planets. It presumes a floating sun or ring; otherwise enter a higher "
            "planetary.load_sharing.",
        )


def angles_of(stage: Stage) -> str:
    return ", ".join(f"{360 * float(turn):.6g}°" for turn in stage.turns)


def _collision(design: Design, stage: Stage) -> Iterator[Finding]:
    gap, planet = stage.planet_clearance, stage.sun_planet.gear.tooth
    if gap >= (least := LEAST_GAP * planet.module):
        return

    def fixes() -> Iterator[Fix]:
        yield from _other_counts(stage)
        tip = rounded_down(2 * planet.tip_radius + gap - least, planet.module)
        if tip > 2 * planet.tip_radius - planet.module:
            yield Fix(f"Turn the planets' tips to {tip:g} mm", {"gear.tip_diameter": tip})
        yield from islice(_other_teeth(design, stage), 1)

    if gap <= 0:
        yield Finding(
            "planets_collide", "error", "stage", f"Neighboring planets' tips overlap by {-gap:.4g} mm.", fixes
        )
    else:
        message = f"The planets' tips pass {gap:.3g} mm apart, under the {least:.3g} mm that errors and oil need."
        yield Finding("planets_close", "warning", "stage", message, fixes)


def _other_counts(stage: Stage) -> Iterator[Fix]:
    """The nearest one that is evenly spaced and clear."""
    (sun, _, ring), pair = stage.teeth, stage.sun_planet
    for count in sorted(range(2, stage.planets + 3), key=lambda each: (abs(each - stage.planets), -each)):
        gap = tip_gap(planet_turns(sun, ring, count), pair.center_distance, pair.gear.tooth.tip_radius)
        if count != stage.planets and (sun + ring) % count == 0 and gap >= LEAST_GAP * pair.module:
            yield Fix(f"Use {count} planets", {PLANETS: count})
            return


def _other_teeth(design: Design, stage: Stage) -> Iterator[Fix]:
    """Those with the least change of the ratio first."""
    sun, planet, ring = stage.teeth
    counts = [
        (sun + more, planet + larger, sun + more + 2 * (planet + larger) + spare)
        for more in range(-3, 4)
        for larger in range(-3, 4)
        for spare in (0, 1, 2)
    ]
    counts.sort(
        key=lambda each: abs(each[2] / each[0] * sun / ring - 1) + 0.01 * (abs(each[0] - sun) + abs(each[2] - ring))
    )
    for teeth in (each for each in counts if (each[0] + each[2]) % stage.planets == 0 and each != stage.teeth):
        values: dict[str, object] = dict(zip(("pinion.teeth", "gear.teeth", "ring.teeth"), teeth, strict=True))
        values |= {key: None for key in design.entered if key.endswith(("tip_diameter", "outer_diameter"))}
        values["ring.profile_shift"] = AUTO
        try:
            changed = build_stage(design.with_values(values))
        except DesignError:
            continue
        if changed.planet_clearance >= LEAST_GAP * stage.sun_planet.module:
            yield Fix("Give sun, planets and ring {}, {} and {} teeth, and fit the ring's shift".format(*teeth), values)


def of_meshes(findings: Mapping[MeshDesign, Iterable[Finding]]) -> Iterator[Finding]:
    """Each under its mesh's name. What both say alike of the planet or of the load is said once."""
    found: dict[tuple[str, str, bool | str], list[tuple[MeshDesign, Finding]]] = {}
    for mesh, own in findings.items():
        for each in own:
            if each.code not in _OF_THE_STAGE:
                is_shared = mesh.stage_key(each.part) == "gear" or each.code.endswith("_load")
                found.setdefault((each.code, mesh.reworded(each.message), is_shared or mesh.mesh), []).append(
                    (mesh, each)
                )
    for (_, message, _), alike in found.items():
        mesh, first = alike[0]
        yield Finding(
            first.code,
            first.severity,
            f"{mesh.mesh}.{first.part}" if first.part in PARTS else mesh.mesh,
            message if len(alike) > 1 else f"{mesh_title(mesh.mesh)}: {message}",
            partial(_fixes, mesh, first),
            first.key and mesh.stage_key(first.key),
        )


def _fixes(mesh: MeshDesign, finding: Finding) -> Iterator[Fix]:
    yield from map(mesh.fix_in_stage, finding.fixes)


def stage_overrides(overrides: Mapping[MeshDesign, Iterable[Override]]) -> list[Override]:
    """Without what a mesh has only taken over from the other. Those that are far off come first."""
    found: dict[str, Override] = {}
    listed = [(mesh, each) for mesh, own in overrides.items() for each in own]
    for mesh, each in sorted(listed, key=lambda both: (not both[1].is_far, both[1].is_safer)):
        if (key := mesh.stage_key(each.key)) in mesh.stage.entered:
            found.setdefault(key, replace(each, key=key, is_of_stage=True))
    return list(found.values())
