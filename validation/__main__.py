import sys

from validation.runs import SHARED
from validation.topics import QUICK, SLOW, WITH_SHARED

TOPICS = QUICK | SLOW | WITH_SHARED

names = sys.argv[1:] or list(QUICK)
if not set(names) <= set(TOPICS):
    sys.exit(f"Choose among {', '.join(TOPICS)}.")
if set(names) & set(WITH_SHARED) and not SHARED.is_dir():
    sys.exit(f"{', '.join(WITH_SHARED)} read third-party data from {SHARED}, which is absent.")
for name in names:
    print(f"\n{name}\n")
    for number, cells in enumerate(TOPICS[name]()):
        print(f"| {' | '.join(cells)} |", flush=True)
        if number == 0:
            print("|---" * len(cells) + "|")
