"""The profile and lead diagrams."""

import numpy as np

from gearbench.analysis.axes import FACE
from gearbench.charts import Axis, Chart, Series
from gearbench.design.records.parts import part_of
from gearbench.design.units import DEFLECTION, LENGTH
from gearbench.geometry.corrections import removed
from gearbench.geometry.engagement import Engagement
from gearbench.geometry.lead import misalignment_gap

_FLANK = Axis("Deviation", DEFLECTION)


def correction_charts(pair: Engagement) -> dict[str, Chart]:
    """As a gear tester draws them: metal taken off is negative. A twist adds dashed traces at the ends."""
    profiles, leads = [], []
    for gear in pair.gears:
        wheel, name = gear.wheel, part_of(gear)
        rolls = np.linspace(gear.tooth.drive.form_roll, gear.tooth.active_roll(gear.tooth.drive), 161)
        bands = [
            np.linspace(0, wheel.band_width, 161) + low
            for low in (-wheel.width / 2, wheel.width / 2 - wheel.band_width)
        ]
        places = bands[0] if wheel.gap is None else np.concatenate([bands[0], [np.nan], bands[1]])
        for at in (80, 0, -1)[: 3 if wheel.lead.twist else 1]:
            label, style = (name.capitalize(), "solid") if at == 80 else ("At the ends" * (at == 0), "dashed")
            along = -1000 * (
                removed(wheel, rolls, bands[1][at])
                - removed(wheel, rolls[80], bands[1][at])
                + removed(wheel, rolls[80], bands[1][80])
            )
            across = -1000 * (removed(wheel, rolls[at], places) - removed(wheel, rolls[at], bands[1][80]))
            profiles.append(Series(label, rolls - rolls[0], along, name, style))  # type: ignore[arg-type]
            leads.append(Series(label, places, across, name, style))  # type: ignore[arg-type]
    if pair.misalignment:
        ends = np.array([-0.5, 0.5]) * pair.width
        leads.append(Series("Misalignment", ends, -1000 * misalignment_gap(pair, ends), "faint", "dotted"))
    return {
        "profile_diagram": Chart("Profile diagram", Axis("Roll length from the form circle", LENGTH), _FLANK, profiles),
        "lead_diagram": Chart("Lead diagram", FACE, _FLANK, leads),
    }
