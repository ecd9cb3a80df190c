"""What a run keeps on disk. Nothing else imports h5py.

- `folder`: a run's folder, whose job it holds, and its lock.
- `checkpoints`: each task's result, as one file.
- `results` writes results.h5, and `stored` reads a finished run.
- `lives`: finds the lives in a summary.
- `exported`: an export's folder, and its record of which files are the export's.
- `atomic`: writing a file so that it is either whole or absent.
"""
