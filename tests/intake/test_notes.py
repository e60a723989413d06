"""A note that is not applied is listed."""

import pytest

from wwrcheck.intake.accounting import settle
from wwrcheck.intake.harvest import Harvest
from wwrcheck.intake.notes import read_notes
from wwrcheck.model.source import Source


@pytest.mark.parametrize("note", ["* EPOXY COATED", "EPOXY COATED MATS SHOWN HATCHED"])
def test_a_coating_for_some_mats_is_not_dropped_silently(note):
    harvest = Harvest()
    assert read_notes(note, Source("a.pdf", page=1), harvest) == []
    assert note in settle(harvest)[0].reason
