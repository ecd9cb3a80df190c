"""Files for other programs, from stored results alone.

- `exporting`: `export_results`, which lists the files and then writes them.
- `selection`: the load cases that get files of their own.
- `summary_tables`, `run_files`, `case_files`, `thesis`, `pictures`: each file's name and writer.
- `columns`: datasets side by side. `flank_files` makes a table and a map of the same ones.
- `spreadsheet` writes CSV, and `paraview` VTU, from a tooth's `shapes` and a mesh of `cells`.
"""

from parallel_gear.export.exporting import export_results

__all__ = ["export_results"]
