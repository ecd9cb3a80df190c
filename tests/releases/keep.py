"""Keep what a release promises: `python -m tests.releases.keep tests/releases/format_N`.

The folder needs a job.yaml. An earlier release's folder is never written again.
"""

import inspect
import json
import sys
import tempfile
import zipfile
from pathlib import Path

import typer

import parallel_gear
from parallel_gear.cli.commands import app
from parallel_gear.report.catalogue import OF_A_CASE, OF_A_RUN


def public_names():
    """Each as one line of text."""
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}"
        yield from (f"command {name} {flag}" for each in command.params for flag in each.opts)
    schema = parallel_gear.job_schema()
    for section, form in {"job": schema, **schema["definitions"]}.items():
        yield from (f"key {section}.{key}" for key in form["properties"])
    yield from (f"figure {name}" for name in OF_A_RUN | OF_A_CASE)
    yield from (
        f"example {path.stem}" for path in (Path(__file__).parents[2] / "jobs").glob("*.yaml")
    )
    for name, member in inspect.getmembers(parallel_gear.Results):
        if not name.startswith("_"):
            arguments = list(inspect.signature(member).parameters) if callable(member) else []
            yield f"Results.{name}"
            yield from (f"Results.{name} {argument}" for argument in arguments[1:])


def keep(folder):
    names = json.dumps(sorted(set(public_names())), indent=0)
    with (folder / "names.json").open("x") as file:
        file.write(names + "\n")
    with (
        tempfile.TemporaryDirectory() as run,
        zipfile.ZipFile(folder / "results.zip", "x", zipfile.ZIP_LZMA) as archive,
    ):
        parallel_gear.run(folder / "job.yaml", run)
        for path in sorted(Path(run).rglob("[!.]*.*")):
            if "checkpoints" not in path.parts:
                archive.write(path, path.relative_to(run))


if __name__ == "__main__":
    keep(Path(sys.argv[1]))
