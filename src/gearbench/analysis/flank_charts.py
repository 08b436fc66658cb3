"""The maps of the flanks that the 3-D contact gives."""

import numpy as np

from gearbench.analysis.axes import FACE
from gearbench.analysis.flank_fields import contact_grid
from gearbench.arrays import Floats
from gearbench.charts import Axis, Chart, Map, Series, Style
from gearbench.contact.solid.cycle import SolidCycle
from gearbench.contact.solid.pattern import pattern
from gearbench.design.records.parts import part_of
from gearbench.design.units import DEFLECTION, LENGTH, LINE_LOAD, STRESS
from gearbench.geometry.engagement import Gear

PRESSURE, LOAD = Axis("Pressure", STRESS), Axis("Line load", LINE_LOAD)
ROWS = 81


def pressure_field(cycle: SolidCycle) -> Map:
    """Over the position on the line of action and the height, as the 3-D view paints it."""
    grid = contact_grid(cycle.pair)
    return Map(PRESSURE, *grid, pattern(cycle, cycle.cell_pressure, *grid), levels=_levels(cycle.cell_pressure))


def _levels(cells: Floats) -> tuple[float, float]:
    """The same for the teeth and for the flat map."""
    return 0.0, float(np.nanmax(cells, initial=1e-3))


def pattern_charts(cycle: SolidCycle) -> dict[str, Chart]:
    pair = cycle.pair
    charts = {
        f"{part_of(gear)}_pattern": _flat(
            f"Contact pattern on the {part_of(gear)}", cycle, gear, PRESSURE, cycle.cell_pressure
        )
        for gear in pair.gears
    }
    return charts | {"load_pattern": _flat("Line load on the pinion", cycle, pair.pinion, LOAD, cycle.cell_loads)}


def across_charts(cycle: SolidCycle) -> dict[str, Chart]:
    pair, sliced = cycle.pair, cycle.poses.solid.slices

    def curve(name: str, heights: Floats, values: Floats, color: str, style: Style = "solid") -> Series:
        """Broken at a gap."""
        breaks = [len(heights) // 2] if pair.pinion.wheel.gap else []
        places, values = (np.insert(each, breaks, np.nan) for each in (heights - pair.width / 2, values))
        return Series(name, places, values, color, style)

    loads = [
        curve("Greatest on one tooth", sliced.heights, cycle.by_tooth(cycle.cell_loads).max(axis=(0, 1)), "single"),
        curve(
            "All teeth together, mean of the cycle",
            sliced.heights,
            cycle.face_shares * cycle.line_load,
            "shared",
            "dashed",
        ),
    ]
    roots = [
        curve(part_of(gear).capitalize(), influence.heights, stress.max(axis=(0, 1)), part_of(gear))
        for gear, influence, stress in zip(pair.gears, cycle.poses.solid.influences, cycle.root_tension, strict=True)
    ]
    charts = {
        "face_load": Chart("Line load across the face", FACE, LOAD, loads),
        "face_root": Chart("Root tension across the face", FACE, Axis("Peak root tension", STRESS), roots),
    }
    if cycle.shaft_gap.any():
        bent = curve("Both shafts", sliced.heights, 1000 * cycle.shaft_gap.mean(axis=0), "shared")
        charts["shafts"] = Chart("Gap from the shafts", FACE, Axis("Gap", DEFLECTION), [bent])
    return charts


def _flat(title: str, cycle: SolidCycle, gear: Gear, axis: Axis, cells: Floats) -> Chart:
    pair, flank, wheel = cycle.pair, gear.tooth.drive, gear.wheel
    sizes = np.sort(wheel.size_at(np.linspace(flank.form_radius, gear.tooth.tip_radius, ROWS)))
    positions = pair.roll(gear, np.array([flank.roll_at(wheel.radius_of(size)) for size in sizes.tolist()]))
    heights = contact_grid(pair)[1]
    values = np.where(
        (pair.start <= positions) & (positions <= pair.end), pattern(cycle, cells, positions, heights), np.nan
    )
    upwards = Axis("Radius" if flank.datum.is_round else "Height over the back", LENGTH)
    return Chart(title, FACE, upwards, map=Map(axis, heights - pair.width / 2, sizes, values.T, levels=_levels(cells)))
