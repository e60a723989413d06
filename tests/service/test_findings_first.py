"""The page's findings do not wait for the fixes, while the API's `done` includes them."""

import json
from contextlib import closing

import pytest

import wwrcheck
from wwrcheck.model.source import InputFile, Problem
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import LOCAL
from wwrcheck_api.service.refusals import NotReady
from wwrcheck_worker import checking
from wwrcheck_worker.runner import Runner
from wwrcheck_worker.sandbox import Sandbox
from wwrcheck_worker.settings import Settings


def package(mats):
    """The first mat's cross wires are too light to weld to its line wires."""
    styles = ["4x12 D20/D6", *["6x12 D20/D8"] * (mats - 1)]
    rows = [{"mark": f"S-{n}", "style": style} for n, style in enumerate(styles)]
    data = {"defaults": {"grade": 80, "welds_relied_on": True}, "mats": rows}
    return InputFile("mats.json", json.dumps(data).encode())


@pytest.fixture
def service(tmp_path):
    """It is never started, so each test runs the job itself."""
    service = Service(Settings(data=tmp_path))
    with closing(service.runtime.database):
        yield service


def fixes_in(report):
    return [finding.fix for finding in report.findings if finding.fix]


def store_findings(service):
    file, jobs = package(checking.MANY_MATS), service.runtime.jobs
    submittal = service.inbox.submit(LOCAL, [file], findings_first=True)
    claim = jobs.claim(*jobs.take_unpublished())
    assert not service.submittals.get(LOCAL, submittal.id).findings_ready
    jobs.store_findings(claim, checking.check(jobs.material(claim), ()))
    return submittal.id, claim


def test_the_findings_can_be_read_but_not_yet_sent_or_signed(service):
    id, _ = store_findings(service)
    submittal, early = service.submittals.get(LOCAL, id), service.reports.get(LOCAL, id)
    assert (submittal.status, submittal.findings_ready) == ("running", True)
    assert (early.counts["fail"], fixes_in(early)) == (1, [])
    assert len(service.reports.package(LOCAL, id).mats) == checking.MANY_MATS
    for too_soon in (service.reports.download, service.reports.package_file):
        with pytest.raises(NotReady):
            too_soon(LOCAL, id)
    with pytest.raises(NotReady):
        service.reviews.respond(LOCAL, id, "Rejected")


def test_a_check_that_then_fails_keeps_no_findings(service):
    id, claim = store_findings(service)
    service.runtime.jobs.fail(claim, [Problem(None, "it took too long")])
    submittal = service.submittals.get(LOCAL, id)
    assert (submittal.status, submittal.findings_ready, submittal.counts) == ("failed", False, {})


def test_the_finished_report_has_the_fixes(service):
    file, jobs = package(checking.MANY_MATS), service.runtime.jobs
    id = service.inbox.submit(LOCAL, [file], findings_first=True).id
    with closing(Sandbox(service.settings)) as sandbox:
        Runner(service.settings, jobs, sandbox, lambda: None).run(*jobs.take_unpublished())
    submittal, report = service.submittals.get(LOCAL, id), service.reports.get(LOCAL, id)
    assert (submittal.status, submittal.findings_ready) == ("done", False)
    assert fixes_in(report)
    direct = json.loads(wwrcheck.check(file).model_dump_json())
    assert json.loads(report.model_dump_json())["findings"] == direct["findings"]


@pytest.mark.parametrize(("mats", "asked"), [(checking.MANY_MATS, False), (2, True)])
def test_other_packages_get_their_fixes_in_one_pass(service, mats, asked):
    jobs = service.runtime.jobs
    service.inbox.submit(LOCAL, [package(mats)], findings_first=asked)
    checked = checking.check(jobs.material(jobs.claim(*jobs.take_unpublished())), ())
    assert not checked.lacks_fixes
    assert any(finding.get("fix") for finding in json.loads(checked.report)["findings"])
