"""The generated parts of the findings page."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearlib.base.table import Markup, Table
from gearlib.base.wording import in_words, one_line
from gearlib.show.proofs.ledger import (
    ASSUMED,
    CONFIRMED,
    CORRECTED,
    NOT_REPRODUCED,
    NOT_TESTABLE,
    RECONSTRUCTED,
    STATUSES,
)
from gearlib.show.proofs.wording import item_title

from .claims import PAPERS, Claim, claim_anchor, collect, finding_anchor, own_findings, summaries
from .myst import directive

OPENING = "% The opening is generated here."
_GROUPS = {
    "Differences": (CORRECTED, NOT_REPRODUCED),
    "Sound steps from a doubtful start": (CONFIRMED,),
    "Not testable": (NOT_TESTABLE,),
    "Rebuilt": (RECONSTRUCTED,),
    "Taken as given": (ASSUMED,),
}
_REASONS = {RECONSTRUCTED: "Basis", NOT_REPRODUCED: "What we tried", NOT_TESTABLE: "What is lacking", ASSUMED: "Why"}


def findings_page(source: str, notebooks: Mapping[str, Any]) -> str:
    """The page's own text, with the summaries in place of `OPENING` and the findings after it."""
    claims = collect(notebooks)
    before, after = source.split(OPENING)
    opening = _opening(claims, summaries(notebooks))
    return "\n\n".join([before, *opening, after, *_ledger(claims), *_own(own_findings(notebooks))])


def _opening(claims: Sequence[Claim], papers: Mapping[str, Any]) -> Iterator[str]:
    yield "## What each paper gets right"
    for paper, summary in papers.items():
        yield f"**{{doc}}`{PAPERS[paper]} </notebooks/{summary['chapter']}>`.** {summary['right']}"
    counts = Counter((claim.paper, claim.status) for claim in claims)
    rows = [[title, *(counts[paper, status] for status in STATUSES)] for paper, title in PAPERS.items()]
    rows.append(["All five", *(sum(counts[paper, status] for paper in PAPERS) for status in STATUSES)])
    table = Table(["Claims", *map(str.capitalize, STATUSES)], rows).markdown()
    differences = [f"**{PAPERS[paper]}.** {summary['differs']}" for paper, summary in papers.items()]
    yield "## Where we differ, in brief"
    yield directive("container", "in-brief", "\n\n".join([*differences, table]))


def _ledger(claims: Sequence[Claim]) -> Iterator[str]:
    """The findings that change a design, and then all else that is not plainly confirmed."""
    yield "## Findings that change a design"
    yield from (_entry(claim) for claim in claims if claim.effect)
    rest = [claim for claim in claims if not claim.effect and (claim.status != CONFIRMED or claim.rests_on)]
    for paper, title in PAPERS.items():
        yield f"## {title}: the rest"
        for heading, statuses in _GROUPS.items():
            if group := [claim for claim in rest if claim.paper == paper and claim.status in statuses]:
                yield f"### {heading}"
                yield from map(_entry, group)


def _own(findings: Mapping[str, Any]) -> Iterator[str]:
    if findings:
        yield "## The book's own results"
        yield "These are not claims of any paper, and the counts above leave them out."
    for name, finding in findings.items():
        text = f"**{finding['title']}** · {{ref}}`Derivation <{finding_anchor(name)}>`\n\n{finding['text']}"
        yield directive("container", "finding own", text)


def _entry(claim: Claim) -> str:
    name = f"{PAPERS[claim.paper]}: {item_title(claim.item, capital=False)}"
    parts = [f"{{ref}}`{name} <{claim.anchor}>` · **{claim.status}**"]
    if claim.differences:
        rows = [list(map(Markup, row)) for row in claim.differences]
        parts.append(Table(("Quantity", "As printed", "As derived", "Cause"), rows).markdown())
    rebuilt = claim.status in (RECONSTRUCTED, NOT_REPRODUCED) and not claim.differences
    missing = "Missing from the text available to us." if rebuilt else ""
    paraphrased = bool(claim.printed) and not claim.printed.startswith("$$")
    grounds = [f"{{ref}}`{item_title(i, capital=False)} <{claim_anchor(claim.paper, i)}>`" for i in claim.rests_on]
    fields = {
        "The paper, in our words" if paraphrased else "As printed": claim.printed or missing,
        "We find" if paraphrased else "As derived": claim.derived if claim.derived != claim.printed else "",
        _REASONS.get(claim.status, "Cause"): claim.cause,
        "Rests on": f"{in_words(grounds)}." if grounds else "",
        "Changes a design": f"Yes. {claim.effect}" if claim.effect else "No.",
    }
    for name, text in fields.items():
        if text:
            parts.append(f"*{name}:*\n\n{text}" if text.startswith("$$") else f"*{name}:* {one_line(text)}")
    return directive("container", f"finding {claim.status.replace(' ', '-')}", "\n\n".join(parts))
