"""How a drawing is exported. The command line's flags and the window's dialog derive from `OPTIONS`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gearbench.design.design import Design
from gearbench.design.parameter import PARTS, Parameter, read_options
from gearbench.design.problems import DesignError
from gearbench.design.records.meshes import is_stage
from gearbench.design.records.parts import parts_of
from gearbench.design.units import LENGTH
from gearbench.export.offset import Offset

STEP = (".step", ".stp")
FACETED = (".stl", ".3mf")
FE_MODELS = (".inp", ".vtu")
TRANSVERSE = "It is the transverse section of helical teeth, at z = 0."

# fmt: off
OPTIONS = {
    option.key: option
    for option in (
        Parameter("part", "Part", "One gear on the origin, or all in position: `pair` and `stage` mean the same.",
                  "choice", words=("pinion", "gear", "pair", "sun", "planet", "ring", "stage"), default="pair"),
        Parameter("units", "Units", "The drawing's unit of length.", "choice", words=("mm", "inch"), default="mm"),
        Parameter("tolerance", "Tolerance", "The farthest that the outline may lie from the true profile.",
                  dimension=LENGTH, limits=(1e-6, 1),
                  default_text="1 µm, or 0.001 module if that is less; for a helical STL or 3MF, 0.005 module"),
        Parameter("kerf", "Kerf", "The width of the cut. The outline grows, and the bore shrinks, by half of it. "
                  "A pair is laid apart.",
                  dimension=LENGTH, limits=(0, 100), default=0.0),
        Parameter("allowance", "Allowance", "Taken off every surface, bores and end faces too, so that printed gears "
                  "turn and fit their shafts.", dimension=LENGTH, limits=(0, 50), default=0.0),
        Parameter("splines", "Splines", "Draw flanks and fillets as cubic splines instead of arcs.",
                  "flag", default=False),
        Parameter("lines", "Straight lines", "Draw closed polylines of straight pieces, for programs that ignore arcs.",
                  "flag", default=False),
        Parameter("r12", "DXF R12", "Write the old R12 format, which has neither units nor splines.",
                  "flag", default=False),
        Parameter("circles", "Construction circles", "Add the gears' circles to a DXF, on a layer of their own.",
                  "flag", default=False),
        Parameter("table", "Data table", "Add the gear data on a layer of its own.", "flag", default=False),
        Parameter("corrections", "Flank corrections", "Give a STEP solid all its corrections, and not the tip relief "
                  "alone.", "flag", default=False),
        Parameter("decimal_comma", "Decimal comma", "CSV with decimal commas and semicolons.", "flag", default=False),
        Parameter("model", "FE model", "For a deck or VTU: the root stress model, the pair in contact, "
                  "or (VTU only) the solids across the face. The contact is 3-D with a helix, or with contact.solids.",
                  "choice", words=("root", "contact", "face"), default="root"),
    )
}
# fmt: on


@dataclass(frozen=True)
class Options:
    part: str
    units: Any
    tolerance: float | None
    kerf: float
    splines: bool
    r12: bool
    circles: bool
    table: bool
    decimal_comma: bool
    model: str
    lines: bool = False
    corrections: bool = False
    allowance: float = 0.0

    @property
    def offset(self) -> Offset:
        return Offset(self.kerf, self.allowance)


def options_for(suffix: str) -> tuple[str, ...]:
    """Those that this format takes notice of."""
    shape = "part", "units", "tolerance", "allowance"
    return {
        ".dxf": (*shape, "kerf", "splines", "lines", "r12", "circles", "table"),
        ".svg": (*shape, "kerf", "lines"),
        ".csv": (*shape, "kerf", "decimal_comma"),
        **dict.fromkeys(STEP, (*shape, "corrections")),
        ".stl": (*shape, "kerf"),
        ".3mf": shape,
        **dict.fromkeys(FE_MODELS, ("part", "model")),
    }.get(suffix, ())


def export_options(given: Mapping[str, object], suffix: str = ".dxf") -> Options:
    values = read_options(OPTIONS, given)
    if values["splines"] and values["r12"]:
        raise DesignError("splines", "DXF R12 has no splines; choose one of the two")
    if values["splines"] and values["lines"]:
        raise DesignError("lines", "a profile is drawn with straight lines or with splines; choose one of the two")
    if values["lines"] and suffix not in (".dxf", ".svg"):
        raise DesignError("lines", f"this is for DXF and SVG only; leave it out for {suffix}")
    if suffix != ".dxf" and (only_dxf := [key for key in ("splines", "r12", "circles", "table") if values[key]]):
        raise DesignError(only_dxf[0], f"this is for DXF only; leave it out for {suffix}")
    if values["kerf"] and suffix in STEP:
        raise DesignError("kerf", f"a STEP solid is the finished gear; leave it out for {suffix}")
    if values["allowance"] and (other := next((key for key in ("kerf", "corrections") if values[key]), None)):
        raise DesignError("allowance", f"it is for printing, and {other} for cutting; choose one of the two")
    if values["allowance"] and suffix in FE_MODELS:
        raise DesignError("allowance", f"an FE model is of the finished gears; leave it out for {suffix}")
    if values["corrections"] and suffix not in STEP:
        raise DesignError("corrections", f"this is for STEP only; leave it out for {suffix}")
    return Options(**values)


def chosen_parts(design: Design, part: str) -> tuple[str, ...]:
    """By the names that the gears have in this design."""
    if is_stage(design):
        part = {"pinion": "sun", "gear": "planet"}.get(part, part)
        return ("sun", "planet", "ring") if part in ("pair", "stage") else (part,)
    if part not in (*PARTS, "pair"):
        raise DesignError("part", f"only a planetary stage has a part named {part}; choose pinion, gear or pair")
    if part != "pair" and part not in parts_of(design):
        raise DesignError("part", f"with no {part}.teeth, the {parts_of(design)[0]} stands alone; leave it out")
    return parts_of(design) if part == "pair" else (part,)


def default_tolerance(module: float) -> float:
    return 0.001 * min(module, 1.0)
