"""Gearbench: cylindrical gears from the hob to the stress. The names here are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from gearbench.version import VERSION

if TYPE_CHECKING:
    from gearbench.analysis.analyze.outcome import Analysis, analyze
    from gearbench.analysis.contact.outcome import Contact, loaded_contact, relieve
    from gearbench.analysis.dynamics.outcome import Dynamics, dynamic_response
    from gearbench.analysis.face.outcome import Face, face_contact
    from gearbench.design.design import Design
    from gearbench.design.problems import DesignError, Finding, Fix
    from gearbench.design.project import example, load, save
    from gearbench.design.records.stage import mesh_of
    from gearbench.design.spectrum_table import Spectrum, read_spectrum
    from gearbench.export.write import export_file
    from gearbench.output import export_results, write_drawing, write_report
    from gearbench.rexs.reading import Imported, import_stage, list_stages
    from gearbench.studies.balance import Balance, balance
    from gearbench.studies.first_design import first_design
    from gearbench.studies.identify.candidate import Candidate
    from gearbench.studies.identify.outcome import Identification, identify
    from gearbench.studies.optimize import Optimization, optimize
    from gearbench.studies.outcome import Study
    from gearbench.studies.study import run_study

__version__ = VERSION

__all__ = [
    "Analysis",
    "Balance",
    "Candidate",
    "Contact",
    "Design",
    "DesignError",
    "Dynamics",
    "Face",
    "Finding",
    "Fix",
    "Identification",
    "Imported",
    "Optimization",
    "Spectrum",
    "Study",
    "analyze",
    "balance",
    "dynamic_response",
    "example",
    "export_file",
    "export_results",
    "face_contact",
    "first_design",
    "identify",
    "import_stage",
    "list_stages",
    "load",
    "loaded_contact",
    "mesh_of",
    "optimize",
    "read_spectrum",
    "relieve",
    "run_study",
    "save",
    "write_drawing",
    "write_report",
]

# Each name is imported when first used, so that the command can take over Ctrl+C before the slow imports begin.
_HOMES = {
    "analysis.analyze.outcome": "Analysis analyze",
    "analysis.contact.outcome": "Contact loaded_contact relieve",
    "analysis.dynamics.outcome": "Dynamics dynamic_response",
    "analysis.face.outcome": "Face face_contact",
    "design.design": "Design",
    "design.problems": "DesignError Finding Fix",
    "design.project": "example load save",
    "design.records.stage": "mesh_of",
    "design.spectrum_table": "Spectrum read_spectrum",
    "export.write": "export_file",
    "output": "export_results write_drawing write_report",
    "rexs.reading": "Imported import_stage list_stages",
    "studies.balance": "Balance balance",
    "studies.first_design": "first_design",
    "studies.identify.candidate": "Candidate",
    "studies.identify.outcome": "Identification identify",
    "studies.optimize": "Optimization optimize",
    "studies.outcome": "Study",
    "studies.study": "run_study",
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f"gearbench.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'gearbench' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
