"""The rule catalog."""

from fastapi import Request, Response

from wwrcheck.rulebook.catalogue import RuleEntry
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service.refusals import NotFound
from wwrcheck_api.web.rendering import page, page_router
from wwrcheck_api.web.session import Visitor

router = page_router("/rules")

_PACKS = {
    "a1064": "ASTM A1064",
    "aashto": "AASHTO fatigue",
    "aci318": "ACI 318",
    "drawing": "Shop drawings",
    "precast": "Precast double tees",
    "project": "The engineer's notes",
    "shop": "Fabrication and freight",
    "slab": "Slabs on ground and on deck",
}


@router.get("")
def rules(request: Request, service: TheService, _: Visitor, q: str = "") -> Response:
    book = service.rulebook()
    found = [entry for entry in book.catalogue() if _mentions(entry, q)]
    packs: dict[str, list[RuleEntry]] = {}
    for entry in found:
        packs.setdefault(_PACKS.get(entry.pack, entry.pack), []).append(entry)
    return page(request, "rules.html", packs=packs, count=len(found), q=q, stamp=book.stamp)


def _mentions(entry: RuleEntry, query: str) -> bool:
    clauses = " ".join(citation.clause for citation in entry.citations)
    about = f"{entry.id} {entry.title} {entry.about} {clauses}".casefold()
    return all(word in about for word in query.casefold().split())


@router.get("/{id}")
def rule(request: Request, service: TheService, _: Visitor, id: str) -> Response:
    for entry in service.rulebook().catalogue():
        if entry.id == id:
            return page(request, "rule.html", rule=entry)
    raise NotFound("There is no such rule.")
