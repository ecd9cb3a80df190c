"""What all sections of a job have in common."""

from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, model_validator

from parallel_gear.job.faults import Fault, suggestion


class Section(BaseModel):
    """A key's docstring is its description, in Markdown. What follows 'such as' is an example."""

    KEYS_READ_EARLIER: ClassVar[tuple[str, ...]] = ()
    """They never reach the section, but a misspelling may be meant for one."""
    SET_BY_RULE: ClassVar[tuple[str, ...]] = ()
    """Keys whose default depends on others, so that leaving one out differs from giving null."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, data: Any) -> Any:
        """Unknown keys come first, since a missing key is most often a misspelt one."""
        if not isinstance(data, dict):
            return data
        for name in data:
            if name not in cls.model_fields:
                known = *cls.model_fields, *cls.KEYS_READ_EARLIER
                raise Fault(f"this key is unknown; {suggestion(name, known)}", name)
        for name, field in cls.model_fields.items():
            if field.is_required() and name not in data:
                raise cls.missing(name)
        return data

    @classmethod
    def describe(cls, name: str) -> str:
        return " ".join(str(cls.model_fields[name].description).split())

    @classmethod
    def missing(cls, name: str, reason: str = "") -> Fault:
        because = f", and {reason}" if reason else ""
        description = cls.describe(name).replace("`", "")
        return Fault(f"this key is missing{because}; add it. {description}", name)

    def given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    def require_one_of(self, *names: str) -> None:
        given = self.given(*names)
        if not given:
            raise Fault(f"this key is missing; give {' or '.join(names)}", names[0])
        if len(given) > 1:
            raise Fault(f"{given[0]} is given too; remove one, or set it to null", given[1])

    def require_all(self, *names: str, reason: str) -> None:
        for name in names:
            if getattr(self, name) is None:
                raise self.missing(name, reason)

    def refuse_all(self, *names: str, reason: str) -> None:
        """For keys that would be ignored."""
        for name in self.given(*names):
            if name in self.model_fields_set:
                raise Fault(f"this key {reason}; remove it", name)
