"""The desk shows a large package's findings while their fixes are still being searched for."""

from contextlib import closing

from fastapi.testclient import TestClient

from tests.service.test_findings_first import store_findings
from wwrcheck_api.app import create_app
from wwrcheck_worker.settings import Settings


def test_the_findings_are_shown_but_cannot_yet_be_edited_or_signed(tmp_path):
    # The app is never started, so the job stays where `store_findings` leaves it.
    app = create_app(Settings(data=tmp_path))
    with closing(app.state.service.runtime.database):
        id, _ = store_findings(app.state.service)
        http = TestClient(app, base_url="http://127.0.0.1", client=("127.0.0.1", 50000))
        desk = http.get(f"/submittals/{id}").text
        assert 'data-rules="a1064.weld-size-ratio"' in desk
        assert "Finding fixes" in desk
        assert "Stamp and return" not in desk
        assert http.get(f"/submittals/{id}/progress").json()["findings"]
        for part in ("sheets", "mats", "basis", "design", "revisions"):
            assert http.get(f"/submittals/{id}/{part}").status_code == 200, part
        assert http.get(f"/v1/submittals/{id}/comments").status_code == 409
