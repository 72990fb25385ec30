"""From a finished hunt to its report."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from refimpl.formats.answer_json import Answer
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.form import Q
from refimpl.oracle.auditing.hunt import Hunt
from refimpl.oracle.auditing.inquiry import Counterexample, Inquiry
from refimpl.oracle.auditing.report import AuditReport, Fault
from refimpl.oracle.auditing.scope import SHORT_HORIZON
from refimpl.oracle.auditing.spread import Spread, spread_of
from refimpl.oracle.auditing.storage import save_question

_UNREPEATABLE = (
    "The fault was not seen again when this instance was sent alone. Does the solver keep state "
    "between instances, use chance, or write a stray line?"
)
_TOO_SLOW = (
    "The solver may only be slow on an instance of this size. If so, raise --timeout or lower "
    "--max-periods."
)


def report_of(
    hunt: Hunt[Q], *, untried: int, seed: int, folder: Path | None, is_replay: bool
) -> AuditReport:
    """A replay is neither shrunk nor saved again."""
    solver = hunt.start()
    try:
        inquiry = Inquiry(hunt, solver)
        found = list(inquiry.counterexamples(shrunk=not is_replay))
        options = [] if is_replay else inquiry.narrowing()
    finally:
        solver.close()
        solver.reset()
    narrowing = (
        f"The faults go away on the instances that {' '.join(options)} would send. If the solver "
        "is meant only for that simpler model, audit it so."
    )
    return AuditReport(
        faults=tuple(_fault(hunt, each, seed, folder) for each in found),
        tried=dict(hunt.tried),
        held={claim: hunt.held[claim] for claim in hunt.form.claims if hunt.held[claim]},
        undecided=hunt.undecided,
        untried=untried,
        seed=seed,
        tolerance=hunt.form.tolerance,
        skipped=hunt.skipped,
        unread=tuple(hunt.unread),
        spread=_spread(hunt, seed, folder),
        hints=(narrowing,) if options else (),
        not_covered=("anything but the replayed files",) if is_replay else (*_not_covered(hunt),),
        claims=hunt.form.claims,
    )


def _fault(hunt: Hunt[Q], found: Counterexample[Q], seed: int, folder: Path | None) -> Fault:
    form, (sample, reply, refutation, hints) = hunt.form, found.failure
    kind, solved, answer = refutation.claim, form.solved(sample.question), reply.answer
    if kind == "hang" and sample.question.horizon > SHORT_HORIZON:
        hints += (_TOO_SLOW,)
    if isinstance(answer, Breakdown):
        answer = None
    elif not isinstance(answer, Answer):
        answer = answer.to_json()
    source = f"cmils audit with seed {seed}, shrunk from {sample.origin}"
    catches = f"{kind}: {refutation.evidence}"
    return Fault(
        kind=kind,
        evidence=refutation.evidence,
        request=form.request(sample.question),
        answer=answer,
        proof=solved.proof,
        stderr=reply.stderr,
        origin=sample.origin,
        count=found.seen,
        repeatable=found.repeatable,
        saved=folder
        and save_question(folder, form, sample.question, solved, kind, source, catches),
        optimum=solved.optimum,
        hints=hints if found.repeatable else (*hints, _UNREPEATABLE),
    )


def _spread(hunt: Hunt[Q], seed: int, folder: Path | None) -> Spread | None:
    if not (found := spread_of(hunt.measured, hunt.form)):
        return None
    spread, (sample, *_) = found
    if folder is None or spread.worst == 1:
        return spread
    source = f"cmils audit with seed {seed}, from {sample.origin}"
    catches = f"A heuristic that misses the optimum by a factor of {spread.worst}."
    solved = hunt.form.solved(sample.question)
    path = save_question(folder, hunt.form, sample.question, solved, "worst", source, catches)
    return replace(spread, saved=path)


def _not_covered(hunt: Hunt[Q]) -> Iterator[str]:
    form = hunt.form
    if not hunt.longest:
        return
    advice = " (--thorough goes further)" if form.can_be_thorough() else ""
    digits = len(str(hunt.largest))
    larger = f"above {hunt.largest:,}" if digits < 20 else f"of more than {digits} digits"
    yield f"more than {hunt.longest} {form.unit}, or numbers {larger}{advice}"
    yield from form.never_sent()
    if unmade := [claim for claim in form.optional_claims if not hunt.held[claim]]:
        yield f"the claims that no answer made: {', '.join(unmade)}"
