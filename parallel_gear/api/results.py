"""A finished run, for a script or a notebook."""

from parallel_gear.store.stored import Stored


class Results(Stored):
    """The summary, and any dataset by its name in results.h5, read only when it is indexed."""

    def __repr__(self) -> str:
        return f"<Results in {self.folder}>"
