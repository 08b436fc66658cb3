"""The loaded contact against CalculiX's own contact solution of the exported deck, and its cost."""

import tempfile
from pathlib import Path

import numpy as np
from measure import last_table, median_time, run_calculix, timed

import gearbench
from gearbench.analysis.contact.outcome import loaded_of
from gearbench.contact.detail import Body
from gearbench.export.deck import SLICE
from gearbench.export.fe_model import contact_bodies

PAIR = gearbench.Design(
    {
        "pair.module": 5.08,
        "pair.face_width": 6.35,
        "pinion.teeth": 20,
        "pinion.bore": 40,
        "gear.teeth": 30,
        "gear.bore": 60,
        "load.normal_force": 1136.45,
        "fe.plane": "strain",
    }
)


def by_calculix(design, detail):
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder) / "pair.inp"
        gearbench.export_file(design, deck, model="contact")
        request = "*CONTACT PRINT, SLAVE=PINION1, MASTER=GEAR1\nCF\n*NODE FILE"
        deck.write_text(deck.read_text().replace("*NODE FILE", request))
        seconds, text = timed(run_calculix, deck)
    pair, found = detail.pair, {}
    for body in contact_bodies(detail):
        table = np.array(last_table(text, f"displacements (vx,vy,vz) for set {body.name.upper()}"))
        moved = table[: len(body.mesh.nodes), 1] + 1j * table[: len(body.mesh.nodes), 2]
        found[f"{body.name}.point.tension"] = Body(body.mesh, body.elasticity, None, moved).root_tension()
    ((leader, shift, *_),) = last_table(text, "displacements (vx,vy,vz) for set LEADER")
    found["point.error"] = (
        1000 * shift / contact_bodies(detail)[0].mesh.nodes[int(leader) - 1].imag * pair.line.pinion.base_radius
    )
    force = np.linalg.norm(last_table(text, "total surface force")[0][:2])
    found["point.share"] = 100 * force / (detail.line_load * SLICE * pair.module)
    return seconds, found


def cycle_time(teeth):
    def solve(step):
        values = {"pinion.teeth": teeth, "gear.teeth": teeth * 3 // 2, "pinion.bore": None, "gear.bore": None}
        shifts = {"pinion.profile_shift": 0.01 * step, "gear.profile_shift": -0.01 * step}
        return gearbench.loaded_contact(PAIR.with_values(values | shifts), detail=False)

    return median_time(solve, range(1, 10))


def against_calculix(title, design):
    """Prints the comparison, and returns CalculiX's time."""
    ours = gearbench.loaded_contact(design)
    seconds, theirs = by_calculix(design, loaded_of(ours).detail)
    print(f"{title}, CalculiX in {seconds:.1f} s")
    for key, value in theirs.items():
        print(f"  {key:<24}{ours[key]:9.2f}  CalculiX {value:9.2f}  {ours[key] / value - 1:+.2%}")
    return seconds


def over_analyze(design):
    """Each gets new teeth, and they take turns."""
    runs = gearbench.loaded_contact, gearbench.analyze
    changed = (design.with_values({"pair.pressure_angle": 20 + step / 100}) for step in range(50))
    times = [[timed(lambda run=run: run(next(changed)).to_dict())[0] for run in runs] for _ in range(25)]
    contact, bare = np.median(times, axis=0)
    return f"{1000 * contact:.0f} ms, {contact / bare:.1f} times the {1000 * bare:.1f} ms of `analyze`"


def main():
    print(f"All results of a plain pair: {over_analyze(PAIR)}")
    print(f"With two pairs of teeth at the pitch point: {over_analyze(gearbench.example())}")
    times = [
        against_calculix(f"{zone} contact", PAIR.with_values({"contact.position": position}))
        for zone, position in (("single", 0.5), ("double", 0.19))
    ]
    small, large = cycle_time(30), cycle_time(300)
    print(
        f"100 positions from a changed design: {small:.3f} s, {min(times) / small:.0f} times faster than CalculiX's one"
    )
    print(f"With 300 teeth instead of 30: {large / small:.2f} times the cost")


if __name__ == "__main__":
    main()
