"""The `ehl` section."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from parallel_gear.ehl.settings import EhlSettings, Formulation, LinearSolver, SolverName
from parallel_gear.job.forms import NoneFor
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import (
    OR_AUTO,
    SHOWN_AS_AUTO,
    Coordinate,
    Number,
    WholeNumber,
)

Domain = tuple[Annotated[float, Number(-100, -1.1)], Annotated[float, Number(1.1, 100)]]
Face = Annotated[Coordinate | None, NoneFor("most_loaded")]
Windows = Annotated[int, WholeNumber(1, 100_000)]


SOLVER_KEYS = ("formulation", "linear_solver")
"""Those of the differential deflection method."""


class EhlSection(Section):
    nodes_per_half_width: Annotated[int, WholeNumber(8, 100_000)] = EhlSettings.nodes_per_half_width
    """Grid nodes in one Hertz half-width."""
    domain: Annotated[Domain | None, OR_AUTO, SHOWN_AS_AUTO] = EhlSettings.domain
    """Inlet and outlet, in half-widths. `auto` is `[-3.5, 1.5]`, widened where a case needs it."""
    courant: Annotated[float, Number(0.01, 4)] = EhlSettings.courant
    """Cells that the cycle's fastest surface moves in one step."""
    gap: Literal["involute", "parabola"] = EhlSettings.gap
    """The shape of the unloaded gap."""
    lubrication: Literal["auto", "mixed", "dry"] = EhlSettings.lubrication
    """Whether there is oil. `auto` solves the dry contact only where no film can form."""
    solver: SolverName = EhlSettings.solver
    """The method that solves a step. `differential_deflection` is the thesis's, and is slower."""
    formulation: Formulation = EhlSettings.formulation
    """How `differential_deflection` discretises Reynolds' equation. For that solver only."""
    linear_solver: LinearSolver = EhlSettings.linear_solver
    """How `differential_deflection` solves its banded equations. For that solver only."""
    tolerance: Annotated[float, Number(1e-12, 0.1)] = EhlSettings.tolerance
    """Largest last Newton correction of an accepted step, over the Hertz pressure."""
    sections: Annotated[tuple[Face, ...], Field(min_length=1, max_length=100)] = (None,)
    """Where on the face it is solved, from the middle, such as `[most_loaded, -5 mm, 0 mm]`."""
    windows: Annotated[Windows | None, OR_AUTO, SHOWN_AS_AUTO] = EhlSettings.windows
    """Time windows that a meshing cycle is cut into. `auto` cuts one for each idle rank."""
    overlap: Annotated[float, Number(0, 100)] = EhlSettings.overlap
    """Transits of the contact that a window runs before its first stored step."""
    seam_tolerance: Annotated[float, Number(1e-12, 1)] = EhlSettings.seam_tolerance
    """Largest disagreement between windows, over the Hertz pressure or the central film."""

    @model_validator(mode="after")
    def _check_solver(self) -> Self:
        if self.solver == "newton":
            reason = "applies only to ehl.solver: differential_deflection"
            self.refuse_all(*SOLVER_KEYS, reason=reason)
        return self

    def build(self) -> EhlSettings:
        return EhlSettings(**{name: value for name, value in self if name != "sections"})
