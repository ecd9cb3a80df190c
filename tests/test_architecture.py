"""Imports point one way, and what is imported is declared."""

import ast
import re
import sys
import tomllib

import pytest

from tests.helpers import ROOT

PACKAGE = ROOT / "parallel_gear"
OUTER = {
    "api",
    "campaign",
    "cli",
    "export",
    "job",
    "parallel",
    "readers",
    "report",
    "store",
    "study",
}
ONLY_IMPORTER = {"mpi4py": "parallel", "h5py": "store", "yaml": "job", "pydantic": "job"}
DISTRIBUTIONS = {
    "PIL": "pillow",
    "pydantic_core": "pydantic",
    "rocket_fft": "rocket-fft",
    "skfem": "scikit-fem",
    "yaml": "pyyaml",
    "llvmlite": "numba",
    "markupsafe": "jinja2",
}
"""Where the name differs, or another distribution brings it and fixes its version."""


def imports(source):
    for node in ast.walk(ast.parse(source.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def part_of(source):
    return source.relative_to(PACKAGE).parts[0].removesuffix(".py")


def test_physics_knows_nothing_of_jobs_ranks_or_files():
    physics = [s for s in PACKAGE.glob("*/**/*.py") if part_of(s) not in OUTER]
    assert len(physics) > 40
    for source in physics:
        used = {name[1] for name in imports(source) if name[0] == "parallel_gear"}
        assert not used & OUTER, source


def test_the_report_and_the_exports_need_stored_results_alone():
    for source in (*PACKAGE.glob("report/**/*.py"), *PACKAGE.glob("export/*.py")):
        used = {name[1] for name in imports(source) if name[0] == "parallel_gear"}
        assert not used & {"job", "study", "campaign", "parallel", "cli", "api"}, source


@pytest.mark.parametrize(("library", "owner"), ONLY_IMPORTER.items())
def test_a_library_has_one_importer(library, owner):
    users = {part_of(s) for s in PACKAGE.rglob("*.py") if any(n[0] == library for n in imports(s))}
    assert users == {owner}


def test_every_library_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["instruments"]
    declared = {re.split("[<>=]", requirement)[0] for requirement in requirements}
    imported = {name[0] for source in PACKAGE.rglob("*.py") for name in imports(source)}
    libraries = imported - {*sys.stdlib_module_names, "parallel_gear"}
    assert "numpy" in libraries
    assert {DISTRIBUTIONS.get(name, name) for name in libraries} <= declared
