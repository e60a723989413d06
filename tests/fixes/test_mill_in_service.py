"""The service takes a mill's own stock from its rules folder."""

from tests.service.calls import checked
from tests.service.processes import serve

DECK = """\
mats:
  - {mark: D, style: 6x6 W1.4/W1.4, member: deck_slab, usage: shrinkage, thickness: 3.25}
"""


def test_a_fix_comes_from_the_mills_stock(tmp_path):
    (folder := tmp_path / "rules").mkdir()
    (folder / "mill.toml").write_text('stock = ["6x6 W2.9/W2.9"]')
    with serve(tmp_path, rules=folder) as service, service.client() as http:
        report = checked(http, DECK)["report"]
    assert report["mats"][0]["fix"]["set"] == {"style": "6x6 W2.9/W2.9"}
