"""From a project to a model of REXS 1.4."""

import math

from gearbench.analysis.stage.solution import StageSolution, solve_loaded
from gearbench.design.design import Design
from gearbench.design.parameter import TABLES
from gearbench.geometry.shaper import Shaper
from gearbench.geometry.wheel import Wheel
from gearbench.rexs import flanks, loads, materials, teeth
from gearbench.rexs.model import Attribute, Component, Model
from gearbench.rexs.own import OWN, stored_project
from gearbench.rexs.parsing import parse_model
from gearbench.rexs.reading import APPLICATION_FACTOR, LOAD_SHARING, drafted
from gearbench.rexs.serial import VERSION, model_bytes
from gearbench.rexs.stages import RING, stages_of


def rexs_bytes(design: Design, suffix: str) -> bytes:
    """The stage also holds the project itself, for all that REXS has no attribute for."""
    model = _Writer(design).model
    stage = stages_of(model)[0].component
    stage.attributes[OWN] = Attribute("")
    stages = stages_of(plain := parse_model(model_bytes(model, ".rexs")))
    stage.attributes[OWN] = Attribute(stored_project(design, drafted(plain, stages[0], stages)))
    return model_bytes(model, suffix)


def _mm(size: float) -> Attribute:
    return Attribute(float(size), "mm")


class _Writer:
    def __init__(self, design: Design) -> None:
        self._design, self.model, whole = design, Model(VERSION, {}, []), solve_loaded(design)
        add, relate = self.model.add, self.model.relate
        self._unit = add(
            "gear_unit", design["name"] or "Gear unit", operating_time=Attribute(design["rating.life"], "h")
        )
        self._casing = self._part("gear_casing", "Housing")
        self._oil = add("lubricant", "Oil", **{materials.VISCOSITY: Attribute(design["rating.viscosity"], "mm^2 / s")})
        self._materials: dict[str, tuple[Component, Component, Component]] = {}
        relate("reference", origin=self._casing, referenced=self._oil)
        if isinstance(whole, StageSolution):
            torque, (driving, driven) = whole.input_torque, self._stage(whole)
        else:
            torque, pair = whole.load.torque, whole.pair
            shafts = [self._shaft(name, place) for name, place in (("Pinion", 0j), ("Gear", 1j * pair.center_distance))]
            gears = list(map(self._gear, TABLES, pair.wheels, shafts))
            mesh = self._mesh(
                design["name"], gears, abs(pair.center_distance), pair.face_width, design["rating.load_sharing"]
            )
            relate("assembly", assembly=self._unit, part=mesh)
            driving, driven = shafts
        driving.attributes.update(
            {loads.SPEED: Attribute(design["load.speed"], "1 / min"), "defines_speed": Attribute(True)}
        )
        for name, shaft, given in (
            ("Input", driving, {loads.TORQUE: Attribute(torque, "N m")}),
            ("Output", driven, {}),
        ):
            load = add(
                "external_load", name, transmits_torque=Attribute(True), defines_torque=Attribute(bool(given)), **given
            )
            relate("assembly", assembly=shaft, part=load)

    def _part(self, kind: str, name: str) -> Component:
        self.model.relate("assembly", assembly=self._unit, part=(part := self.model.add(kind, name)))
        return part

    def _shaft(self, name: str, place: complex) -> Component:
        """REXS has its axes along u."""
        shaft = self._part("shaft", f"{name} shaft")
        vectors = {"support": [0.0, place.real, place.imag], "u_axis": [1.0, 0.0, 0.0], "w_axis": [0.0, 0.0, 1.0]}
        shaft.attributes.update({f"{key}_vector": Attribute(vector, "mm") for key, vector in vectors.items()})
        shaft.attributes["reference_component_for_position"] = Attribute(self._unit)
        return shaft

    def _stage(self, whole: StageSolution) -> tuple[Component, Component]:
        design, stage, relate = self._design, whole.stage, self.model.relate
        component, carrier = self._part("planetary_stage", design["name"]), self.model.add("planet_carrier", "Carrier")
        shafts = {member: self._shaft(member.capitalize(), 0j) for member in ("sun", "ring", "carrier")}
        relate("assembly", assembly=component, part=carrier)
        relate("assembly", assembly=carrier, part=shafts["carrier"])
        for member, shaft in shafts.items():
            relate(
                "planet_carrier_shaft" if member == "carrier" else "central_shaft",
                planetary_stage=component,
                shaft=shaft,
            )
        brake = self._part("coupling", f"Fixed {whole.willis.fixed}")
        relate("side", assembly=brake, inner_part=shafts[whole.willis.fixed], outer_part=self._casing)
        sun = self._gear("pinion", stage.gears["sun"].wheel, shafts["sun"])
        ring = self._gear("ring", stage.gears["ring"].wheel, shafts["ring"])
        for _, number, gear, placement in stage.standing(0.0)[1:-1]:
            shaft = self._shaft(name := f"Planet {number + 1}", placement.center)
            relate("planet_shaft", planetary_stage=component, shaft=shaft)
            planet = self._gear("gear", gear.wheel, shaft)
            for gears, pair, mate in (
                ([sun, planet], stage.sun_planet, "sun"),
                ([planet, ring], stage.planet_ring, "ring"),
            ):
                sizes = abs(pair.center_distance), pair.face_width, design["planetary.load_sharing"]
                relate("assembly", assembly=component, part=self._mesh(f"{name} and {mate}", gears, *sizes))
        return shafts[whole.willis.input], shafts[whole.willis.output]

    def _mesh(self, name: str, gears: list[Component], distance: float, width: float, sharing: float) -> Component:
        factors = {APPLICATION_FACTOR[0]: self._design["rating.application_factor"], LOAD_SHARING[0]: sharing}
        attributes = {key: Attribute(float(value)) for key, value in factors.items()}
        mesh = self.model.add(
            "cylindrical_stage", name, center_distance=_mm(distance), common_face_width=_mm(width), **attributes
        )
        self.model.relate("stage", stage=mesh, gear_1=gears[0], gear_2=gears[1])
        self.model.relate("reference", origin=mesh, referenced=self._oil)
        for gear in gears:
            data = self.model.add("cylindrical_stage_gear_data", f"{gear.name} in its mesh")
            self.model.relate("stage_gear_data", stage=mesh, gear=gear, stage_gear_data=data)
        return mesh

    def _gear(self, table: str, wheel: Wheel, shaft: Component) -> Component:
        design, tooth, (add, relate) = self._design, wheel.tooth, (self.model.add, self.model.relate)
        name, tolerance = shaft.name.removesuffix(" shaft"), wheel.accuracy.thickness_tolerance
        gear = add(
            RING if tooth.teeth < 0 else "cylindrical_gear",
            name,
            number_of_teeth=Attribute(tooth.count),
            normal_module=_mm(tooth.module),
            face_width=_mm(wheel.face_width),
            tip_diameter=_mm(abs(2 * tooth.blank_radius)),
            u_coordinate_on_shaft=_mm(0),
            **{teeth.HELIX: Attribute(wheel.hand * round(math.degrees(tooth.helix), 12) + 0.0, "deg")},
            **{key: _mm(way * tolerance - tooth.thinning) for key, way in zip(teeth.ALLOWANCES, (1, -1), strict=True)},
            **{names[0]: Attribute(1000 * design[f"{table}.{key}"], "mum") for key, names in teeth.ROUGHNESS.items()},
            **({"inner_diameter": _mm(wheel.bore)} if wheel.bore else {}),
        )
        relate("assembly", assembly=shaft, part=gear)
        if table not in self._materials:
            self._materials[table] = self._material(table), *self._tool(table, wheel)
        material, tool, settings = self._materials[table]
        relate("reference", origin=gear, referenced=material)
        hob, sides = tooth.cutter.normal_section(), {}
        for side, angle in (("right", hob.drive_angle), ("left", hob.coast_angle)):
            sizes = {
                teeth.ANGLE: Attribute(round(math.degrees(angle), 12), "deg"),
                teeth.SHIFT: Attribute(tooth.profile_shift),
            }
            sides[side] = add(
                "cylindrical_gear_flank",
                f"{name}, {side} flank",
                tooth_tip_chamfer=_mm(design[f"{table}.tip_chamfer"]),
                **sizes,
            )
            relate("manufacturing_step", 1, workpiece=sides[side], tool=tool, manufacturing_settings=settings)
        relate("flank", None, gear=gear, **sides)
        for correction in self._corrections(table):
            for flank in sides.values():
                relate("reference", origin=flank, referenced=correction)
        return gear

    def _tool(self, table: str, wheel: Wheel) -> tuple[Component, Component]:
        design, cutter = self._design, wheel.tooth.cutter
        sizes = {
            teeth.TOOL_ADDENDUM: cutter.depth / cutter.module,
            teeth.TOOL_RADIUS[0]: cutter.tip_radius / cutter.module,
        }
        if isinstance(cutter, Shaper):
            sizes |= {"number_of_teeth": cutter.teeth, teeth.SHIFT: cutter.offset / cutter.module}
        kind, name = ("cutter_wheel_tool", "Shaper") if isinstance(cutter, Shaper) else ("rack_shaped_tool", "Hob")
        attributes = {key: Attribute(size) for key, size in sizes.items() if size or key == teeth.SHIFT}
        tool = self.model.add(kind, name, protuberance_amount=_mm(design[f"{table}.protuberance"]), **attributes)
        stock = _mm(design[f"{table}.grinding_stock"])
        return tool, self.model.add("cylindrical_gear_manufacturing_settings", "Cutting", machining_allowance=stock)

    def _material(self, table: str) -> Component:
        design = self._design
        sizes = {
            name: (design[f"{table}.{key}"], unit, factor) for key, (name, unit, factor) in materials.PROPERTIES.items()
        }
        sizes |= {
            names[0]: (design[f"{table}.{key}"], materials.STRESS, 1.0) for key, names in materials.LIMITS.items()
        }
        treatment = design[f"{table}.treatment"]
        scale, unit = ("vickers", "HV") if materials.is_hardened(treatment) else ("brinell", "HB")
        sizes[f"surface_hardness_{scale}"] = design[f"{table}.hardness"], unit, 1.0
        attributes = {
            name: Attribute(size / factor, unit) for name, (size, unit, factor) in sizes.items() if size is not None
        }
        if word := next((word for word, own in materials.TREATMENTS.items() if own == treatment), None):
            attributes[materials.TREATMENT[0]] = Attribute(word)
        name = design[f"{table}.material"]
        return self.model.add("material", name, material_designation=Attribute(name), **attributes)

    def _corrections(self, table: str) -> list[Component]:
        design, found = self._design, []
        for key, kinds in flanks.CORRECTIONS.items():
            for kind, names in kinds.items() if (amount := design[f"{table}.{key}"]) else ():
                attributes = dict.fromkeys(names, _mm(amount))
                if kind in flanks.LENGTHS:
                    own, name = flanks.LENGTHS[kind]
                    shape = "linear" if key == "end_relief" else design[f"{table}.relief_shape"]
                    attributes |= {name: _mm(design[f"{table}.{own}"]), "shape_of_relief": Attribute(shape)}
                elif key.endswith("crowning"):
                    attributes[f"shape_of_{kind}"] = Attribute("parabolic")
                found.append(self.model.add(kind, kind.replace("_", " ").capitalize(), **attributes))
        return found
