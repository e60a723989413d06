"""A job's life in the database, with no broker and no processes."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import delete, select

from wwrcheck.model.source import InputFile, Problem, Source
from wwrcheck_worker.material import Checked
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import deliveries, keys
from wwrcheck_worker.store.columns import new_id, now
from wwrcheck_worker.store.database import open_database
from wwrcheck_worker.store.jobs import Jobs
from wwrcheck_worker.store.tables import DeliveryRow, FileRow, JobRow, SubmittalRow, WebhookRow

OWNER = {"organisation": "default", "owner": "mill", "owner_role": "submitter"}


@pytest.fixture
def database(empty_database_url):
    with closing(open_database(Settings(database_url=empty_database_url))) as database:
        yield database


@pytest.fixture
def jobs(database):
    return Jobs(database, lease_seconds=3600)


def queue(database, name="mats.yaml"):
    submittal, job = new_id(), new_id()
    with database.write() as session:
        session.add(
            SubmittalRow(id=submittal, family=submittal, fingerprint="", search_text="", **OWNER)
        )
        session.flush()
        session.add(
            FileRow(submittal_id=submittal, number=1, name=name, size=2, sha256="", data=b"\0\xff")
        )
        session.add(
            JobRow(
                id=job, submittal_id=submittal, number=1, created_by="", request_id="", overlay={}
            )
        )
    return job


def stored(database, job, column):
    with database.read() as session:
        return session.scalar(select(column).filter_by(id=job))


def result(report=b"{}"):
    return Checked(report, "conforms", {"pass": 1}, {"name": "Garage"}, ["S-1"], None)


def at_once(call, times=8):
    with ThreadPoolExecutor(times) as pool:
        return list(pool.map(lambda _: call(), range(times)))


def subscribe(database):
    with database.write() as session:
        session.add(WebhookRow(url="https://documents.example/hook", secret="whsec_AA", **OWNER))


def test_one_of_many_racing_claims_wins(database, jobs):
    job = queue(database)
    assert sum(claim is not None for claim in at_once(lambda: jobs.claim(job))) == 1
    assert stored(database, job, JobRow.attempts) == 1


def test_racing_dispatchers_publish_each_job_once(database, jobs):
    queued = [queue(database) for _ in range(5)]
    taken = [job for batch in at_once(jobs.take_unpublished) for job in batch]
    assert sorted(taken) == sorted(queued)


def test_a_job_that_ran_twice_has_one_report_and_one_message(database, jobs):
    subscribe(database)
    job = queue(database)
    slow = Jobs(database, lease_seconds=-1).claim(job)
    assert [claim.job_id for claim in jobs.recover_expired()] == [job]
    quick = jobs.claim(job)

    assert jobs.finish(quick, result(b"first"))
    assert not jobs.finish(slow, result(b"second"))
    assert not jobs.fail(slow, [Problem(None, "late")])
    jobs.retry(slow, "late")

    assert stored(database, job, JobRow.status) == "done"
    assert stored(database, job, JobRow.report) == b"first"
    assert len(deliveries.take_due(database)) == 1
    assert jobs.claim(job) is None


def test_a_renewed_lease_is_left_alone(database, jobs):
    jobs.renew([Jobs(database, lease_seconds=-1).claim(queue(database))])
    assert jobs.recover_expired() == []


def test_a_job_that_outlives_three_workers_fails_with_the_reason(database, jobs):
    job = queue(database)
    for _ in range(3):
        assert Jobs(database, lease_seconds=-1).claim(job)
        jobs.recover_expired()
    assert stored(database, job, JobRow.status) == "failed"
    assert stored(database, job, JobRow.errors) == [
        {"cause": "gave up after 3 tries: the worker stopped while checking it"}
    ]


def test_shutdowns_use_up_no_tries(database, jobs):
    job = queue(database)
    for _ in range(4):
        jobs.release(jobs.claim(job))
    assert jobs.claim(job).attempt == 1


def test_jobs_are_sent_again_only_if_the_broker_lacks_some(database, jobs):
    queued = [queue(database) for _ in range(3)]
    jobs.take_unpublished()
    assert jobs.unpublish_lost(broker_depth=3, older_than=-1) == 0
    assert jobs.unpublish_lost(broker_depth=0, older_than=3600) == 0
    assert jobs.unpublish_lost(broker_depth=2, older_than=-1) == 3
    assert jobs.take_unpublished() == queued


def test_a_submittal_deleted_during_its_check_leaves_nothing(database, jobs):
    claim = jobs.claim(queue(database))
    with database.write() as session:
        session.execute(delete(SubmittalRow))
    assert not jobs.finish(claim, result())
    with database.read() as session:
        assert session.scalars(select(FileRow)).all() == session.scalars(select(JobRow)).all() == []


def test_any_bytes_and_any_text_can_be_stored(database, jobs):
    job = queue(database, "a\0\ud800⌀.yaml")
    claim = jobs.claim(job)
    assert jobs.material(claim).origin == [InputFile("a\ufffd\ufffd⌀.yaml", b"\0\xff")]
    assert jobs.fail(claim, [Problem(Source("a", line=3), "NUL \0, half a pair \ud800")])
    assert stored(database, job, JobRow.errors) == [
        {"file": "a", "line": 3, "cause": "NUL \0, half a pair \ufffd"}
    ]


def test_a_message_waits_longer_after_each_failure(database, jobs):
    subscribe(database)
    jobs.finish(jobs.claim(queue(database)), result())
    (first,) = deliveries.take_due(database)
    assert deliveries.take_due(database) == []

    hours = []
    for attempt in (1, 2, 3):
        message = deliveries.Message(first.id, first.url, first.secret, first.payload, attempt)
        deliveries.record(database, message, "answered 500", first_delay=3600)
        next_at, since = (
            stored(database, first.id, column)
            for column in (DeliveryRow.next_at, DeliveryRow.created_at)
        )
        hours.append(round((next_at - since).total_seconds() / 3600))
    assert hours == [1, 3, 9]

    def delay():
        deliveries.record(database, first, "answered 500", first_delay=1000)
        return round((stored(database, first.id, DeliveryRow.next_at) - now()).total_seconds() / 20)

    assert len({delay() for _ in range(12)}) > 2


def test_a_message_is_given_up_after_ten_tries(database, jobs):
    subscribe(database)
    jobs.finish(jobs.claim(queue(database)), result())
    tries = []
    while messages := deliveries.take_due(database):
        tries.append(messages[0].attempt)
        deliveries.record(database, messages[0], "answered 500", first_delay=-1)
    assert tries == list(range(1, 11))


def test_a_revoked_holder_gets_no_more_messages(database, jobs):
    key = keys.create_key(database, "mill", "submitter")
    subscribe(database)
    keys.revoke_key(database, keys.find_key(database, key).id)
    jobs.finish(jobs.claim(queue(database)), result())
    assert deliveries.take_due(database) == []
    assert keys.find_key(database, key) is None
    assert keys.any_key(database)
