"""Torques from the balance of power, and what the meshes lose of it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gearlib.base import DesignError, choice, in_words, markdown_text, number
from gearlib.mechanics import FRAME, MOST_MESH_LOSS, PowerFlow

from ..formula import quantity, rounded
from ..solution import Solution
from ..text import plain
from ._common import read_torque
from ._willis import Gearbox, called


class Loading(NamedTuple):
    """A gearbox at its `speeds`, with a signed `torque` on the `driving` body."""

    box: Gearbox
    speeds: Mapping[str, Any]
    torque: float
    driving: str
    driven: Sequence[str]
    held: Sequence[str]

    @property
    def arguments(self) -> dict[str, Any]:
        """For gearlib's `torques` and `power_flow`."""
        roles = {"input": self.driving, "output": self.driven, "held": self.held, "joined": self.box.clutches}
        return {"input_torque": self.torque, "speeds": self.speeds, **roles}


class Load(NamedTuple):
    """The size of a `torque` in N·m on the "input" or the "output"; or a `power` in kW at the input; or neither."""

    torque: float | None
    torque_on: str
    power: float | None

    @property
    def is_given(self) -> bool:
        """Whether there is either."""
        return self.torque is not None or self.power is not None

    @property
    def is_on_output(self) -> bool:
        """Whether the ratio is needed to find the input's torque."""
        return self.power is None and self.torque_on == "output"

    def on_input(self, work: Solution, ratio: Any, speed: Any) -> float:
        """The torque that drives an input at this speed. Without a load, that for a torque of 1 N·m."""
        torque = self.torque or 1.0
        work.teach("foundations", "Forces and torques")
        work.let(T_out=torque, u=ratio, P=self.power, omega_in=speed)
        if self.power:
            reason = "The power in kW and the speed in rpm give the size of the input's torque."
            torque = work.step(reason, "T_in = 30000 * P / (pi * abs(omega_in))", "N·m", digits=5)
        elif self.is_on_output:
            torque = work.step("Without friction, the load asks of the input", "T_in = T_out / abs(u)", "N·m", digits=5)
        return math.copysign(torque, speed)


def read_load(torque: Any, torque_on: Any, power: Any) -> Load:
    """A torque or a power, but not both."""
    if torque is not None and power is not None:
        raise DesignError("power and a torque say the same thing, so leave one of them out")
    return Load(
        None if torque is None else read_torque(torque),
        choice("torque_on", torque_on, ("input", "output")),
        None if power is None else number("power", power, least=1e-6, most=1e6),
    )


def read_mesh_loss(mesh_loss: Any) -> float:
    """A share, with a message in per cent."""
    if not 0 <= number("mesh_loss", mesh_loss) <= MOST_MESH_LOSS:
        raise DesignError(f"mesh_loss must be 0 to {100 * MOST_MESH_LOSS:g} %, not {100 * mesh_loss:g} %")
    return float(mesh_loss)


def balance_torques(work: Solution, loading: Loading) -> dict[Any, float]:
    """The torque on each shaft and brake without friction, and through each clutch."""
    box = loading.box
    torques = box.transmission.torques(**loading.arguments)
    supports = [*loading.driven, *loading.held]
    symbols = {body: f"T_{{{box.subscripts[body]}}}" for body in (loading.driving, *supports)}
    work.teach("compound-trains", "Torques")
    work.say(f"Take the input's torque as ${symbols[loading.driving]} = {rounded(loading.torque, 5)}$ N·m.")
    for body in supports:
        others = [other for other in supports if other != body]
        if not torques[body]:
            work.say(f"No torque reaches {called(body)}.")
        elif body == supports[-1] and FRAME not in box.transmission.bodies:
            rest = [loading.driving, *others]
            work.write(
                "The torques on the whole train add up to zero.",
                symbols[body],
                "-" + " - ".join(symbols[other] for other in rest),
                quantity(-sum(torques[other] for other in rest), "N·m", 5),
            )
        else:
            by_hand = _by_power(work, loading, body, others, symbols)
            if not math.isclose(by_hand, torques[body]):
                raise ArithmeticError("the working and gearlib give different torques")
    return {key: float(torque) for key, torque in torques.items()}


def lose_power(work: Solution, loading: Loading, mesh_loss: float) -> PowerFlow | None:
    """The flow with friction, and a table of what each mesh loses. None if friction locks the train."""
    try:
        flow = loading.box.transmission.power_flow(**loading.arguments, mesh_loss=mesh_loss)
    except DesignError as error:
        if "locks" not in str(error):
            raise
        return None
    if flow.efficiency <= 0:
        return None
    work.teach("foundations", "Efficiency and self-locking")
    work.table(
        f"""Each mesh loses {plain(100 * mesh_loss)} % of the power that rolls in it, which is the power as its carrier
        sees it. Both are in per cent of all the power that enters. Bearings, seals and oil are left out.""",
        ["Mesh", "Rolling power, %", "Loss, %"],
        [
            (markdown_text(name), 100 * rolling, plain(100 * lost, 3))
            for name, rolling, lost in zip(flow.mesh_names, flow.rolling, flow.losses, strict=True)
        ],
    )
    lost = rounded(1 - flow.efficiency)
    work.write("The efficiency is what the losses leave.", r"\eta", f"1 - {lost}", rounded(flow.efficiency))
    return flow


def _by_power(work: Solution, loading: Loading, body: str, others: Sequence[str], symbols: Mapping[str, str]) -> Any:
    box = loading.box
    turns = box.transmission.ratio(input=loading.driving, output=body, held=others, joined=box.clutches)
    torque = -turns * loading.torque
    is_real = set(others) <= set(loading.held) and body not in loading.held
    start = "As it runs," if is_real else f"Imagine {in_words(map(called, others))} at rest." if others else ""
    work.write(
        f"""{start} {"one" if is_real else "One"} turn of {called(body)} goes with $u = {rounded(turns, 5)}$ turns of
        {called(loading.driving)}. Without friction, the work of their two torques adds up to zero.""",
        symbols[body],
        rf"-u\,{symbols[loading.driving]}",
        quantity(torque, "N·m", 5),
    )
    return torque
