"""Which member drives, which is driven and which is held; and efficiency in both directions."""

from itertools import permutations
from typing import NamedTuple

from ...base import DesignError, choice


class Drive(NamedTuple):
    """The places in a scheme's `members` of those that drive, are driven and stand still."""

    input: int
    output: int
    held: int

    def reversed(self) -> "Drive":
        """The same train driven from its output."""
        return Drive(self.output, self.input, self.held)


class Efficiency(NamedTuple):
    """Output power over input power, driven from the input and from the output. A locked direction gives 0."""

    forward: float
    backward: float

    @property
    def self_locking(self) -> bool:
        """Whether friction alone stops the train in one direction."""
        return (self.forward == 0) | (self.backward == 0)


def choose_drive(
    members: tuple[str, ...], usual: Drive, input: str | None, output: str | None, held: str | None
) -> Drive:
    """The drive that fits the members named, keeping the rest in their usual roles as far as possible."""
    named = {"input": input, "output": output, "held": held}
    for role, name in named.items():
        if name is not None:
            choice(role, name, members)
    fitting = [
        Drive(*order)
        for order in permutations(range(len(members)), 3)
        if all(name in (None, members[i]) for name, i in zip(named.values(), order, strict=True))
    ]
    if not fitting:
        raise DesignError(f"input, output and held must be different members, not {input!r}, {output!r}, {held!r}")

    def kept(drive: Drive) -> list[int]:
        """A member that usually idles goes on idling; then the held one, the input and the output keep their roles."""
        return [len({*drive} & {*usual}), *(drive[role] == usual[role] for role in (2, 0, 1))]

    return max(fitting, key=kept)
