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
                    welds = [weld for weld in event.welds if parts[weld].name not in failed]
                    for weld, n in torch.blocked(welds, event.among):
                        failed.add(parts[weld].name)
                        access.append(f"in {name}, {parts[n].label} keeps the torch from {parts[weld].label}")
                elif (part := parts[event.parts[0]]).name not in failed and (hit := ways.obstacle(event)):
                    failed.add(part.name)
                    doing = "be taken out" if event.leaves else "get to its place"
                    order.append(f"in {name}, {parts[hit[0]].label} cannot {doing} past {parts[hit[1]].label}")
        order += benches.left_over()
    return {"sequence": order, "weld_access": access}
