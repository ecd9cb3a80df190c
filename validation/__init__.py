"""The figures of docs/validation.md. `python -m validation [TOPIC ...]` prints their tables.

- `table`: a figure beside its reference, as a row of Markdown.
- `runs`: a job run in a temporary folder.
- `lubrication`, `solvers`: the EHL against others' results, and against the thesis's method.
- `stresses`: the stress field and the criteria against closed forms.
- `teeth`: geometry, stiffness and root stress, and how well they are resolved.
- `lives`: pitting, bending and wear against the papers' examples.
- `bevel_rig`: NASA's spiral bevel tests.
- `inputs`: traces, alignment and histories.
- `topics`: the name of each table.
"""

from parallel_gear.parallel.launch import use_one_thread

use_one_thread()
