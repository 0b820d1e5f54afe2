"""What an analysis has assumed, used and must warn of, written down as it goes."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

from powering.core.description import Assumption, Description
from powering.core.validity import Method

T = TypeVar("T")


@dataclass
class AuditTrail:
    assumed: dict[str, Assumption] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    used: dict[str, Method] = field(default_factory=dict)

    def assume(self, key: str, value: T, rule: str) -> T:
        self.assumed[key] = Assumption(value, rule)
        return value

    def given_or(self, owner: object, key: str, value: T, rule: str) -> T:
        """The owner's own value of `key`, if it has one."""
        given = getattr(owner, key)
        return self.assume(key, value, rule) if given is None else given

    def read(self, owner: Description, key: str) -> Any:
        """A particular, noted if it is an estimate. An earlier note on it stands."""
        if key in owner.assumed:
            self.assumed.setdefault(key, owner.assumed[key])
        return getattr(owner, key)

    def take(self, other: "AuditTrail") -> None:
        self.assumed |= other.assumed
        self.used |= other.used
        self.warn(*other.warnings)

    def warn(self, *texts: str) -> None:
        self.warnings += [text for text in texts if text not in self.warnings]
