"""The `export` command."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from gearbench.analysis.analyze.solution import Solution, solve
from gearbench.design.design import Design
from gearbench.design.files import PathLike, as_path, write_atomically
from gearbench.design.problems import DesignError
from gearbench.design.project import DesignLike, as_design
from gearbench.design.records.meshes import pairs_of
from gearbench.design.records.parts import is_single, mate_refusal
from gearbench.design.records.single import frame_of
from gearbench.export import deck, fe_model, solid_deck, twisted_model, vtu
from gearbench.export.options import FACETED, FE_MODELS, STEP, TRANSVERSE, Options, chosen_parts, export_options
from gearbench.export.spreadsheet import csv_bytes
from gearbench.geometry.corrections import is_corrected
from gearbench.progress import Progress, reported, stages, unwatched

FORMATS = {
    ".dxf": "DXF drawing",
    ".svg": "SVG at true scale",
    ".step": "STEP solid",
    ".stp": "STEP solid",
    ".stl": "STL solid",
    ".3mf": "3MF for printing",
    ".csv": "Profile points",
    ".inp": "CalculiX or Abaqus deck",
    ".vtu": "FE fields for ParaView",
    ".rexs": "REXS model",
    ".rexsj": "REXS model as JSON",
    ".rexsz": "REXS model in a zip",
}
REXS = tuple(suffix for suffix in FORMATS if suffix.startswith(".rexs"))
_NOT_IN_REXS = {
    "double_helical": "the second helix",
    "tip_radius": "tip rounding",
    "keyway_width": "keyways",
    "keyway": "keyways",
    "bore_shape": "a bore's flats",
    "outer_diameter": "a ring's outside",
    "misalignment": "a misalignment",
    "bins": "the spectrum",
    "scuffing_stage": "the oil's test stages",
    "micropitting_stage": "the oil's test stages",
}
LIKELY_INCHES = 0.025
"""In mm: no kerf or allowance is smaller."""
_OF_A_HELIX = dict.fromkeys((".dxf", ".svg", ".csv"), f" {TRANSVERSE}") | {
    ".vtu": " It holds the twisted mesh and its loads, and no stresses: solve the .inp deck for those."
}


def export_file(
    design: DesignLike, path: PathLike, *, progress: Progress = unwatched, **options: object
) -> float | None:
    """Write the format that the extension names, with the options of `gearbench export`.

    For a profile it returns the greatest distance from the true one, in mm. `progress` may raise to cancel, and then
    nothing is written.
    """
    suffix, design = as_path(path).suffix.casefold(), as_design(design)
    if suffix == ".pdf":
        raise DesignError(str(path), "a PDF is a shop drawing or a report; use `drawing` or `report`")
    if suffix not in FORMATS:
        raise DesignError(str(path), f"the format follows the extension; use {', '.join(FORMATS)}")
    chosen = export_options(options, suffix)
    chosen_parts(design, chosen.part)
    check_format(design, suffix)
    progress(0.0, None)
    if suffix in REXS:
        data, deviation = _rexs(design, suffix, chosen), None
    elif suffix in FE_MODELS:
        data, deviation = _fe_model(design, suffix, chosen, progress), None
    elif suffix in (*STEP, *FACETED):
        data, deviation = _solid(design, suffix, chosen, progress)
    else:
        data, deviation = _profile(design, suffix, chosen, progress)
    # The last chance to cancel comes before the file is touched.
    progress(1.0, None)
    write_atomically(path, data)
    return deviation


def check_format(design: Design, suffix: str) -> None:
    """Refuses one that cannot hold this kind of gear."""
    if is_single(design) and suffix in (*REXS, *FE_MODELS):
        raise mate_refusal(design)
    if design["gear.kind"] == "rack" and suffix in REXS:
        raise DesignError("gear.kind", "REXS has no racks; export this pair as STEP or DXF")


def exported_line(design: Design, name: str, deviation: float | None, options: Mapping[str, object]) -> str:
    """It names the kerf or the allowance, since a bare one is in mm even in an inch drawing."""
    kerf, allowance = export_options(options, suffix := Path(name).suffix.casefold()).offset
    written = f"Wrote {name} for a kerf of {kerf:g} mm" if kerf and deviation is not None else f"Wrote {name}"
    written += f" with {allowance:g} mm off every surface" if allowance else ""
    written += "." if deviation is None else f", within {1000 * deviation:.2g} µm of the true profile."
    if export_options(options, suffix).units == "inch" and 0 < (small := max(kerf, allowance)) < LIKELY_INCHES:
        written += f' Warning: a bare size is in mm. If you meant inches, write "{small:g} in".'
    pairs = list(map(frame_of, pairs_of(design)))
    has_more = deviation is not None and any(is_corrected(wheel) for pair in pairs for wheel in pair.wheels)
    if has_more and not export_options(options, suffix).corrections:
        written += " Of the flank corrections it has the tip relief alone; a STEP solid takes all on request."
    if suffix in REXS and (unseen := {words: None for name, words in _NOT_IN_REXS.items() if _has(design, name)}):
        written += f" Gearbench reads back {', '.join(unseen)}, and other programs do not."
    return written + (_OF_A_HELIX.get(suffix, "") if pairs[0].helix else "")


def _has(design: Design, name: str) -> bool:
    return any(key.endswith(f".{name}") and design[key] not in (0, "none", "round") for key in design.entered)


def _rexs(design: Design, suffix: str, options: Options) -> bytes:
    from gearbench.rexs.writing import rexs_bytes

    if any(options.offset) or len(chosen_parts(design, options.part)) == 1:
        key = "kerf" if options.kerf else "allowance" if options.allowance else "part"
        raise DesignError(key, f"a REXS model holds all the finished gears; leave it out for {suffix}")
    return rexs_bytes(design, suffix)


def _profile(design: Design, suffix: str, options: Options, progress: Progress) -> tuple[bytes, float]:
    # ezdxf and shapely take long to import, and most runs never export.
    from gearbench.export import drawing, dxf, points, svg

    fitting, writing = stages(progress, (1, 9))
    placed = drawing.place_gears(design, options, options.lines or suffix == ".csv", fitting)
    if suffix == ".dxf":
        data = dxf.dxf_bytes(design, placed, options, writing)
    elif suffix == ".svg":
        data = svg.svg_bytes(design["name"], placed, options.kerf, options.units, writing)
    else:
        data = csv_bytes(points.point_rows(placed, options.units, writing), options.decimal_comma)
    return data, max(each.deviation for each in placed)


def _solid(design: Design, suffix: str, options: Options, progress: Progress) -> tuple[bytes, float]:
    from gearbench.export import drawing, facets, stl, threemf
    from gearbench.export.step import file, grinding, solid
    from gearbench.export.tolerance import asked_tolerance

    pair, is_faceted = frame_of(pairs_of(design)[0]), suffix in FACETED
    fitting, writing = stages(progress, (1, 9))
    tolerance, for_twist = asked_tolerance(options, pair.module), 0.0
    if pair.helix:
        tolerance = (options.tolerance or facets.HELICAL_TOLERANCE * pair.module) if is_faceted else tolerance
        is_turned = chosen_parts(design, options.part) != ("gear",) or pair.gear.tooth.datum.is_round
        for_twist = tolerance * (facets.TWIST_SHARE * is_turned if is_faceted else solid.ARC_SHARE)
    for_twist = max(for_twist, solid.ARC_SHARE * tolerance * options.corrections)
    for_corrections = grinding.SHARE * tolerance * options.corrections
    section = replace(options, splines=not is_faceted)
    placed = drawing.place_gears(design, section, is_faceted, fitting, tolerance - for_twist - for_corrections)
    if suffix == ".3mf":
        data = threemf.threemf_bytes(design["name"], placed, options.units, for_twist, writing)
    elif is_faceted:
        data = stl.stl_bytes(placed, options.units, for_twist, writing)
    else:
        data = file.step_bytes(design["name"], placed, options.units, for_corrections, writing)
    return data, max(each.deviation for each in placed) + for_twist + for_corrections


def _solid_contact(solution: Solution, suffix: str, progress: Progress) -> bytes:
    if suffix != ".inp":
        raise DesignError("model", "the contact in 3-D exports as a deck only; use .inp")
    loaded = replace(solution.loaded, progress=progress)
    if (cycle := loaded.in_solids(loaded.phases_at(loaded.position))) is None:
        raise DesignError("model", f"the contact has no solution; {(loaded.obstacles or loaded.failures)[0].message}")
    return "\n".join(solid_deck.solid_contact_deck(cycle, solid_deck.contact_bodies(cycle))).encode()


def _fe_model(design: Design, suffix: str, options: Options, progress: Progress) -> bytes:
    solution = solve(design)
    solving, writing = stages(progress, (4, 1))
    if options.model == "face":
        if suffix != ".vtu":
            raise DesignError("model", "the solids across the face export as fields only; use .vtu")
        solids = fe_model.face_solids(solution, solving)
        return vtu.vtu_bytes([vtu.solid_grid(*each) for each in reported(solids, len(solids), writing, every=1)])
    if options.model == "contact" and (solution.pair.helix or design["contact.solids"]):
        return _solid_contact(solution, suffix, solving)
    if options.model == "root" and solution.pair.helix:
        twisted = twisted_model.twisted_bodies(solution, options.part)
        if suffix == ".vtu":
            return vtu.vtu_bytes(list(map(twisted_model.twisted_grid, twisted)))
        count = sum(len(body.solid.nodes) + len(body.solid.wedges) for body in twisted)
        return "\n".join(reported(twisted_model.twisted_deck(twisted), count, writing)).encode()
    if options.model == "root":
        bodies = fe_model.root_bodies(solution, options.part, solving)
        lines = deck.root_deck(bodies, solution.pair.module)
    else:
        detail = fe_model.contact_detail(solution)
        bodies, lines = fe_model.contact_bodies(detail), deck.contact_deck(detail)
    if suffix == ".vtu":
        return vtu.vtu_bytes([vtu.plane_grid(body) for body in reported(bodies, len(bodies), writing, every=1)])
    count = sum(len(body.mesh.nodes) + len(body.mesh.elements) for body in bodies)
    return "\n".join(reported(lines, count, writing)).encode()
