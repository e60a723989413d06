"""The rule catalog."""

from fastapi import APIRouter

from wwrcheck.rulebook.catalogue import RuleEntry
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.service.refusals import NotFound

router = APIRouter(prefix="/rules", tags=["rules"])


@router.get("")
def list_rules(service: TheService) -> list[RuleEntry]:
    """Every rule that packages are checked against, the firm's own included."""
    return service.rulebook().catalogue()


@router.get("/{id}", responses=documented(404))
def get_rule(service: TheService, id: str) -> RuleEntry:
    """One rule, by the id that a finding gives."""
    for entry in service.rulebook().catalogue():
        if entry.id == id:
            return entry
    raise NotFound("There is no such rule.")
