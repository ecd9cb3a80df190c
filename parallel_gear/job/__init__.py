"""From a job file to a `Study`. This is the only package that knows YAML.

- `load`: the ways in, `load_studies` and `studies_from_mapping`, and the same for one study.
- `sweep` and `train`: a job that holds several studies, to a document for each.
- `document`: YAML to plain values, with the line of each.
- `overrides`: `--set` texts.
- `faults`: what is wrong with a key, as a message.
- `schema` and `sections`: the keys, and the record that each section stands for.
- `assemble`: the sections, checked against each other, to a `Study`.
- `gear_types`: what each type of gears cannot be asked for.
- `bevel`: a bevel pair with its ease-off, and its deflections under load.
- `tabulated`: as `assemble`, for a job whose contact and fillet stresses come from tables.
- `given_stress`: the same for a job that gives a root stress in place of gears.
- `cases` and `duty`: listed loads, and a duty cycle, as load cases.
- `teeth`: the tooth models, and what the heaviest loads do to the teeth.
- `finish`: a flank's roughness, read or generated.
- `measured`: a roughness file and its keys, to the stages of its preparation.
- `align`: one flank's trace moved along the other's.
- `strength`: the material keys that each analysis needs.
- `severity`: loads and speeds that betray a wrong unit.
- `resolved`: the job as canonical JSON.
- `forms`: what each key may hold, read from the sections' annotations.
- `json_schema`: those forms as a JSON Schema, for editors.
- `inputs` and `unused`: a resolved job as rows for a report, and the keys that it leaves out.
"""

from parallel_gear.job.load import (
    load_studies,
    load_study,
    studies_from_mapping,
    study_from_mapping,
)

__all__ = ["load_studies", "load_study", "studies_from_mapping", "study_from_mapping"]
