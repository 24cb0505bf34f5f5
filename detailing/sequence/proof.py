"""The checks of a connection's sequence."""

from pierlink.detailing.parts.bodies import Bodies
from pierlink.detailing.parts.detail import Detail
from pierlink.detailing.sequence.benches import Benches, Welding, step_names
from pierlink.detailing.sequence.torch import Torch
from pierlink.detailing.sequence.ways import Ways


def sequence_faults(detail: Detail) -> dict[str, list[str]]:
    """By the id of their check. Of like parts that fail in one step, only the first is named."""
    order: list[str] = []
    access: list[str] = []
    if detail.steps:
        benches = Benches(detail)
        parts, bodies = benches.parts, Bodies(benches.parts)
        ways, torch = Ways(bodies), Torch(bodies)
        for name, step in zip(step_names(detail.steps), detail.steps, strict=True):
            failed: set[str] = set()
            for event in benches.carry_out(step):
                if isinstance(event, str):
                    order.append(f"in {name}, {event}")
                elif isinstance(event, Welding):
                    for weld, stretches in torch.awkward(event.welds, event.among).items():
                        part = parts[weld]
                        if part.name not in failed and (n := torch.obstacle(weld, stretches, event.among)) is not None:
                            failed.add(part.name)
                            access.append(f"in {name}, {parts[n].label} keeps the torch from {part.label}")
                elif (part := parts[event.parts[0]]).name not in failed and (hit := ways.obstacle(event)):
                    failed.add(part.name)
                    doing = "be taken out" if event.leaves else "get to its place"
                    order.append(f"in {name}, {parts[hit[0]].label} cannot {doing} past {parts[hit[1]].label}")
        order += benches.left_over()
    return {"sequence": order, "weld_access": access}
