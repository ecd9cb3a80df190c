import importlib
import subprocess
import sys

from benchmarks.common import JOB

PARTS = ("kernels", "commands", "report", "campaigns", "teeth")

parts = sys.argv[1:] or PARTS
if not set(parts) <= set(PARTS):
    sys.exit(f"Choose among {', '.join(PARTS)}.")
if len(parts) > 1:
    # A child's peak memory starts from its parent's, so each part gets a fresh process.
    for part in parts:
        subprocess.run([sys.executable, "-m", "benchmarks", part], check=True)
else:
    print(f"\n{parts[0].capitalize()}" + ("" if parts[0] == "teeth" else f", on {JOB.name}"))
    for figure, value in importlib.import_module(f"benchmarks.{parts[0]}").measure():
        print(f"  {figure:<58}{value}", flush=True)
