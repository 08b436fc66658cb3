"""The commands' flags."""

import argparse
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import NoReturn

from gearbench.cli.status import REFUSED
from gearbench.design.parameter import MESHES, Parameter
from gearbench.design.problems import DesignError
from gearbench.design.units import read_system
from gearbench.resources import example_paths
from gearbench.version import VERSION

Parser = argparse.ArgumentParser


class _Parser(Parser):
    def error(self, message: str) -> NoReturn:
        self.exit(REFUSED, f"{self.prog}: {message}; see {self.prog} --help\n")


def build_parser(only: str | None = None) -> tuple[Parser, dict[str, Parser]]:
    """With `only`, the other commands get no flags, since their declarations take long to import."""
    parser = _Parser(
        prog="gearbench",
        description="A workbench for cylindrical gears. With no command, `gearbench [FILE]` opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"gearbench {VERSION}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, (run, summary, add_flags) in COMMANDS.items():
        added = choices.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(run=run)
        if only in (None, name):
            add_flags(added)
    return parser, dict(choices.choices)


def _analyze(parser: Parser) -> None:
    _computes(parser).add_argument(
        "--fields", action="store_true", help="JSON with the stress along the fillets and at the nodes"
    )
    _takes_further(parser)


def _contact(parser: Parser) -> None:
    _computes(parser).add_argument(
        "--relieve", action="store_true", help="first fit the tip relief with the least error"
    )


def _optimize(parser: Parser) -> None:
    _computes(parser).add_argument(
        "--measure",
        metavar="NAME",
        help="transmission error, pressure, root stress, flash temperature or micropitting; by default the project's",
    )
    parser.add_argument("--save", metavar="FILE", help="write the project with the proposed corrections")


def _dynamics(parser: Parser) -> None:
    _computes(parser).add_argument(
        "--range",
        nargs="?",
        const="",
        metavar="FROM:TO:COUNT",
        help="also run up and down; by default over the project's range",
    )


def _balance(parser: Parser) -> None:
    _runs_long(parser).add_argument("--static", action="store_true", help="leave out the dynamic maps")


def _study(parser: Parser) -> None:
    from gearbench.design.declared.study import OPTIONS
    from gearbench.studies.ready import READY

    _runs_long(parser).add_argument("--name", help=f"a study stored in the project, or a paper's: {', '.join(READY)}")
    _add_flags(parser, OPTIONS.values())
    parser.add_argument("--save", metavar="FILE", help="write the design of one row as a project")
    parser.add_argument("--row", metavar="N", help="that row's place in the table, from 1")


def _export(parser: Parser) -> None:
    from gearbench.export.options import OPTIONS

    _add_flags(_writes(parser), OPTIONS.values())


def _drawing(parser: Parser) -> None:
    from gearbench.export.sheet.layout import OPTIONS

    _add_flags(_writes(parser), OPTIONS.values())


def _design(parser: Parser) -> None:
    from gearbench.studies.first_design import OPTIONS

    _add_flags(parser, OPTIONS.values())
    parser.add_argument("-o", "--output", metavar="OUT", help="a new project to write; without it, it is printed")


def _identify(parser: Parser) -> None:
    from gearbench.studies.identify.readings import OPTIONS

    _add_flags(parser, OPTIONS.values())
    parser.add_argument("-o", "--output", metavar="OUT", help="write the best candidate as a project")
    parser.add_argument("--candidate", metavar="N", help="write the one with this number instead")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="add an input to it; repeats")
    parser.add_argument("--json", action="store_true", help="print one JSON object, always in mm")
    _takes_units(parser, "the units of the table; a bare reading is in mm all the same")


def _import(parser: Parser) -> None:
    parser.add_argument("file", metavar="MODEL", help="a .rexs, .rexsj or .rexsz file")
    parser.add_argument("--stage", metavar="N", help="its number in the list; needed if there are several")
    parser.add_argument("-o", "--output", metavar="OUT", help="the project to write; without it, nothing is written")
    parser.add_argument("--json", action="store_true", help="print the stages and the findings as one JSON object")


def _report(parser: Parser) -> None:
    _takes_units(_writes(parser), "the report's units")
    parser.add_argument("--brief", action="store_true", help="page one alone")
    _takes_further(parser)


def _example(parser: Parser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help=", ".join(example_paths()))


def _materials(parser: Parser) -> None:
    parser.add_argument("name", nargs="*", metavar="NAME", help="show this one's figures, each with its source")
    _takes_units(parser, "the units of the figures")


def _spectrum(parser: Parser) -> None:
    parser.add_argument("file", metavar="TABLE", help="a CSV or text file with torques, speeds and durations")
    parser.add_argument("--into", metavar="FILE", help="store the bins in this project, in place of any that it has")
    parser.add_argument("--json", action="store_true", help="print the bins and the notes as one JSON object")


def _keys(parser: Parser) -> None:
    parser.add_argument("--results", action="store_true", help="list the results that a study can show")


def _writes(parser: Parser) -> Parser:
    _takes_project(parser).add_argument(
        "-o", "--output", required=True, metavar="OUT", help="the format follows the extension"
    )
    return parser


def _takes_further(parser: Parser) -> None:
    parser.add_argument(
        "--with",
        dest="further",
        action="append",
        default=[],
        metavar="NAME",
        help="also run one of contact, optimize, face, dynamics, balance, or a study by its name, with its findings; "
        "repeats",
    )


def _takes_units(parser: Parser, help: str) -> None:
    parser.add_argument("--units", type=_system, choices=("mm", "inch"), default="mm", help=help)


def _system(units: str) -> str:
    with suppress(DesignError):
        return read_system(units)
    return units


def _takes_project(parser: Parser, required: bool = True) -> Parser:
    parser.add_argument("file", nargs=None if required else "?", metavar="FILE", help="a project file")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change an input for this run; repeats, and an empty value restores the default",
    )
    if required:
        parser.add_argument("--spectrum", metavar="TABLE", help="take the bins of this CSV or text file for this run")
        parser.add_argument(
            "--mesh", metavar="|".join(MESHES), help="take this mesh of a stage as a pair; --set then changes that pair"
        )
    return parser


def _computes(parser: Parser) -> Parser:
    _takes_project(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object, always in the project's units")
    parser.add_argument("--curves", action="store_true", help="JSON with the data of every plot")
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="OUT",
        help="also write the table as .csv, or the plots as .png or .svg",
    )
    parser.add_argument("--fixes", action="store_true", help="try the cures of each finding, and list those that work")
    parser.add_argument("--decimal-comma", action="store_true", help="CSV with decimal commas and semicolons")
    _takes_units(parser, "the units of the table")
    return parser


def _runs_long(parser: Parser) -> Parser:
    from gearbench.studies.runner import WORKERS

    _computes(parser).add_argument("--workers", metavar="N", help=WORKERS.help)
    parser.add_argument("--dask", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    return parser


def _add_flags(parser: Parser, options: Iterable[Parameter]) -> None:
    for option in options:
        flag = "--" + option.key.replace("_", "-")
        if option.kind == "flag":
            parser.add_argument(flag, action="store_true", help=option.help)
        elif option.kind == "list":
            parser.add_argument(flag, action="append", metavar="TEXT", help=f"{option.help} It repeats.")
        else:
            words = ("NAME",) if option.kind == "name" else option.words
            shape = "|".join(words) or ("TEXT" if option.kind == "text" else option.dimension.name.split()[-1].upper())
            parser.add_argument(flag, metavar=shape, help=f"{option.help} Default: {option.default_description}.")


COMMANDS: dict[str, tuple[str, str, Callable[[Parser], object]]] = {
    "open": (
        "commands.open_window",
        "open the window, on an example if there is no file",
        partial(_takes_project, required=False),
    ),
    "design": ("commands.design", "a first design that holds a duty", _design),
    "analyze": ("commands.analyze", "geometry, findings, FE root stress and ratings", _analyze),
    "contact": ("commands.contact", "loaded contact through the mesh cycle", _contact),
    "face": ("commands.face", "a spur pair's contact strip, meshed finely across the face", _computes),
    "optimize": ("commands.optimize", "propose all flank corrections together", _optimize),
    "dynamics": ("commands.dynamics", "natural frequencies and the steady response", _dynamics),
    "balance": ("studies.balance", "the hob offset that balances pinion and gear", _balance),
    "study": ("studies.study", "sweeps, tolerance analysis and design search", _study),
    "identify": ("identify.identify", "find the standard gear that fits a caliper's readings", _identify),
    "export": ("files.export", "write the gears for CAD or a printer, a REXS model, or an FE model", _export),
    "drawing": ("files.drawing", "write a shop drawing of each gear, as PDF or DXF", _drawing),
    "import": ("files.import_model", "list the stages of a REXS model, or make a project of one", _import),
    "report": ("files.report", "write a report as PDF or HTML", _report),
    "spectrum": ("library.spectrum", "read a load spectrum from a table, and show or store its bins", _spectrum),
    "materials": ("library.materials", "list the materials, or one's figures and their sources", _materials),
    "example": ("library.show_example", "print an example project, or list them", _example),
    "keys": ("library.keys", "list the keys of a project file", _keys),
}
"""Where each one's function lives, its summary, and what adds its flags."""
