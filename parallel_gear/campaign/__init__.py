"""A run: its tasks, their order, and the final sums.

- `run`: the whole of it, from a study to its results. `comparison` runs a sweep or a train.
- `mesh`: a load case's contact and fillet stresses, whatever the kind of gears.
- `plan`: what is settled before any task starts. `costs` and `simulation` estimate, and `limits`
  refuses.
- `running_in`: the passes that flatten the flanks before the load cases.
- `schedule`: the tasks, and which is next. `ledger` records what became of them, for `progress`.
- `worker`: carries a task out, through `lubrication`, `flanks` and `case`.
- `stored_cycle`: reads back a solved meshing cycle. `across_face` spreads it over the flank.
- `findings`: what a case found, as `ehl_findings`, `flank_findings`, `pitting_findings`,
  `bending_findings` and `wear_findings` fill it.
- `totals`: Miner's and Weibull's sums over the cases, in `flank_totals`, `root_totals` and
  `wear_totals`. `lives` is what they share, and `observed` sets tests beside them.
- `publish` writes the results, and `attachments` the tables that go with them.
- `compilation`: compiles the kernels once.
"""
