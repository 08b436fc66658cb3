"""The plots of the loaded contact."""

from functools import partial

import numpy as np

from gearbench.analysis.axes import ACROSS, DEPTH, ERROR, PATH
from gearbench.analysis.contact.solution import LoadedContact
from gearbench.analysis.correction_charts import correction_charts
from gearbench.analysis.flank_charts import across_charts, pattern_charts
from gearbench.arrays import Floats
from gearbench.charts import CYCLE, Axis, Chart, Map, Series, Style
from gearbench.contact.cycle import along_path
from gearbench.contact.models import AnyCycle, secant_stiffness
from gearbench.contact.solid.cycle import SolidCycle
from gearbench.design.records.parts import part_of
from gearbench.design.units import COUNT, DEFLECTION, LENGTH, MESH_STIFFNESS, PERCENT, STRESS
from gearbench.fe.sampling import facets, sample_grid
from gearbench.geometry.engagement import Engagement
from gearbench.strength.hertz import half_width, peak_pressure, subsurface_stress, touching_radius

LOAD_LEVELS = (0.25, 0.5, 0.75, 1.0, 1.25)


def cycle_charts(loaded: LoadedContact) -> dict[str, Chart]:
    cycle, pair = loaded.cycle, loaded.pair
    if cycle is None or loaded.harmonics is None:
        return {}
    line, chart = partial(_line, cycle), partial(_over_path, pair)
    roots = []
    for side, gear in enumerate(pair.gears):
        name = part_of(gear).capitalize()
        roots += [
            line(name, cycle.tension(side), part_of(gear)),
            line(f"{name}, compression", cycle.compression(side), part_of(gear), "dashed"),
        ]
    by_load = [
        line(f"{level:.0%}", 1000 * solved.error, color)
        for level, color in zip(LOAD_LEVELS, CYCLE, strict=False)
        if (solved := loaded.at_load(level * cycle.line_load))
    ]
    stiffness = secant_stiffness(cycle)
    across = pattern_charts(cycle) | across_charts(cycle) if isinstance(cycle, SolidCycle) else {}
    return {
        "share": chart(
            "Load sharing",
            Axis("Share of the force", PERCENT),
            line("Elastic teeth", 100 * cycle.shares, "single"),
            line("Rigid teeth", 100 * cycle.rigid_shares, "faint", "dashed"),
        ),
        **error_chart(cycle),
        "error_by_load": chart("Transmission error at several loads", ERROR, *by_load),
        "harmonics": spectrum_chart("Harmonics of the transmission error", 1000 * loaded.harmonics),
        "stiffness": chart(
            "Mesh stiffness", Axis("Stiffness", MESH_STIFFNESS), line("Load over error", stiffness, "shared")
        ),
        "pressure": chart(
            "Contact pressure", Axis("Pressure", STRESS), line("On the line of action", cycle.pressure, "single")
        ),
        "root_stress": chart("Root stress", Axis("Root stress", STRESS), *roots),
        **across,
        **correction_charts(pair),
    }


def error_chart(cycle: AnyCycle) -> dict[str, Chart]:
    curve = _line(cycle, "At the design load", 1000 * cycle.error, "single")
    return {"error": _over_path(cycle.pair, "Transmission error", ERROR, curve)}


def _line(cycle: AnyCycle, name: str, values: Floats, color: str, style: Style = "solid") -> Series:
    """What one pair of teeth meets, from half a pitch before it touches until as long after it has left."""
    at, whole = along_path(cycle.positions), np.broadcast_to(values.reshape(len(values), -1), cycle.shares.shape)
    shown = at < at[0] + (cycle.pair.total_contact_ratio + 1) * cycle.pair.base_pitch
    return Series(name, at[shown], along_path(whole)[shown], color, style)


def _over_path(pair: Engagement, title: str, axis: Axis, *series: Series) -> Chart:
    return Chart(title, PATH, axis, series, pair.named_positions)


def spectrum_chart(title: str, amplitudes: Floats, per_order: int = 1) -> Chart:
    """In µm, as stems up to the eighth order."""
    heights = amplitudes[: 8 * per_order]
    orders = np.arange(1, len(heights) + 1) / per_order
    stems = Series("", np.repeat(orders, 3), np.outer(heights, [0, 1, np.nan]).ravel(), "single")
    axes = Axis("Multiple of the mesh frequency", COUNT), Axis("Amplitude", DEFLECTION)
    return Chart(title, *axes, [stems, Series("Amplitude", orders, heights, "single", "points")])


def detail_charts(loaded: LoadedContact) -> dict[str, Chart]:
    detail = loaded.detail
    if detail is None or detail.share == 0:
        return {}
    strip, force, modulus = detail.strips[0], detail.share * detail.line_load, loaded.elastic.modulus
    radius = float(touching_radius(loaded.pair, *strip.rolls))
    width, peak = float(half_width(force, radius, modulus)), float(peak_pressure(force, radius, modulus))
    angles, across, depth = np.linspace(np.pi, 0, 61), np.linspace(-2, 2, 81), np.linspace(0, 2.5, 61)
    pressure = [
        Series("FE contact", strip.across - strip.middle.imag, detail.pressure, "single", "points"),
        Series("Hertz", width * np.cos(angles), peak * np.sin(angles), "text"),
    ]
    charts = {"fe_pressure": Chart("Pressure across the strip", ACROSS, Axis("Pressure", STRESS), pressure)}
    for gear, body, inward in zip(loaded.pair.gears, detail.bodies, (-1, 1), strict=True):
        offsets = (body.frame.place(body.mesh.nodes) - strip.middle) / width
        field = facets(body.mesh, offsets.imag + 1j * inward * offsets.real), facets(body.mesh, body.field.von_mises)
        values = sample_grid(*field, across, depth + 0.01)
        hertz = peak * subsurface_stress(across, depth[:, None], body.elasticity.axial_share).von_mises
        axis = [
            Series("FE contact", width * depth, values[:, 40], part_of(gear)),
            Series("Hertz", width * depth, hertz[:, 40], "text", "dashed"),
        ]
        charts[f"{part_of(gear)}_fe_field"] = Chart(
            f"The {part_of(gear)}'s field, under Hertz's contours",
            ACROSS,
            Axis("Height", LENGTH),
            map=Map(Axis("von Mises", STRESS), width * across, -width * depth[::-1], values[::-1], hertz[::-1]),
        )
        charts[f"{part_of(gear)}_fe_depth"] = Chart(
            f"Under the {part_of(gear)}'s surface", DEPTH, Axis("von Mises", STRESS), axis
        )
    return charts
