"""Carries the history of a set from one run's register to the next."""

from collections.abc import Iterator, Sequence

from pierlink.detailing.job import Job
from pierlink.drawings.printing import Printed
from pierlink.drawings.sheets.history import Fingerprints, History, Revision
from pierlink.drawings.sheets.title_block import Issue
from pierlink.plugin.output.register import Register, RegisteredRevision
from pierlink.plugin.work.tasks import Tasks

_MOST_NAMED = 8


def history_of(earlier: Register | None, job: Job, revision: str) -> History:
    """A further run of one revision takes the place of the last, and is compared with what that was compared with."""
    if not (earlier and earlier.revisions and _is_of(earlier, job)):
        return History()
    if _is_same(earlier.revisions[-1].revision, revision):
        revisions, sheets, views = earlier.revisions[:-1], earlier.sheets_before, earlier.views_before
    else:
        revisions, sheets, views = earlier.revisions, earlier.sheets, earlier.views
    return History(
        tuple(Revision(each.revision, each.date, each.note, each.by, each.sheets) for each in revisions),
        {number: Fingerprints(whole, views.get(number, ())) for number, whole in sheets.items()},
    )


def register_of(job: Job, issue: Issue, sheets: Sequence[Printed], tasks: Tasks) -> Register:
    history = issue.history
    revisions = (*history.earlier, issue.as_revision({each.sheet.number: each.change for each in sheets}))
    update = {
        "sheets": {each.sheet.number: each.fingerprints.whole for each in sheets},
        "views": {each.sheet.number: each.fingerprints.pieces for each in sheets},
        "sheets_before": {number: each.whole for number, each in history.before.items()},
        "views_before": {number: each.pieces for number, each in history.before.items()},
        "revisions": tuple(
            RegisteredRevision(revision=name, date=date, note=note, by=by, sheets=dict(changes))
            for name, date, note, by, changes in revisions
        ),
    }
    return Register.of(job, tasks).model_copy(update=update)


def revision_warnings(earlier: Register | None, now: Register, job: Job) -> Iterator[str]:
    if not (earlier and _is_of(earlier, job)):
        return
    name = now.revisions[-1].revision
    if not earlier.revisions:
        yield (
            "The earlier output is from a release that kept no record of its revisions and views, so the revision "
            "table starts here and nothing is clouded. Treat every sheet as changed."
        )
    elif _is_same(earlier.revisions[-1].revision, name):
        numbers = dict.fromkeys([*now.sheets, *earlier.sheets])
        if changed := [number for number in numbers if now.sheets.get(number) != earlier.sheets.get(number)]:
            named = ", ".join(changed[:_MOST_NAMED]) + " and others" * (len(changed) > _MOST_NAMED)
            yield (
                f"The sheets have changed ({named}), but the revision is still {name}. If the earlier ones were "
                "issued, give a new `revision`, and name a copy of the issued output in `previous`."
            )
    elif any(_is_same(each.revision, name) for each in earlier.revisions):
        yield f"Revision {name} was used before, and now stands twice in the revision table. Give a new `revision`."


def _is_of(register: Register, job: Job) -> bool:
    """Another job's history is not carried on."""
    places = {id for entry in register.connections.values() for id in entry.places}
    return register.name == job.name or any(at.id in places for each in job.records for at in each.places)


def _is_same(first: str, second: str) -> bool:
    return first.casefold() == second.casefold()
