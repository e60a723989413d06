"""docker-compose.yml's own commands, environment and health checks, run as processes.

Only the places change: each container's address becomes one on loopback.
"""

import re
import secrets
import shlex
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path

import pytest
import redis
import yaml
from sqlalchemy import make_url

from tests.service.calls import accepted, assert_one_report, body, problem
from tests.service.processes import PATIENCE, WWRCHECK, Process, Served, environment, until
from tests.service.servers import Redis, database_url

ROOT = Path(__file__).parents[2]
COMPOSE = (ROOT / "docker-compose.yml").read_text()
_PROGRAMS = {"wwrcheck": WWRCHECK, "python": (sys.executable,)}


def services(**variables):
    """The file's services, with `${NAME:-default}` and `${NAME:?message}` filled in."""

    def value(match):
        name, kind, default = match.groups()
        return variables[name] if kind == "?" else variables.get(name, default)

    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, COMPOSE))["services"]


def local(command):
    return [*_PROGRAMS[command[0]], *command[1:]]


def healthy(service, env):
    kind, *command = service["healthcheck"]["test"]
    assert kind == "CMD"
    return subprocess.run(local(command), env=env, capture_output=True).returncode == 0


def test_the_composed_service_checks_a_package(tmp_path):
    password = f"p{secrets.token_hex(8)}"
    parts = services(POSTGRES_PASSWORD=password, REDIS_PASSWORD=password)
    with ExitStack() as stack:
        broker = Redis(tmp_path, parts["redis"]["command"][1:])
        stack.callback(broker.kill)
        with redis.Redis("127.0.0.1", broker.port, password=password) as client:
            assert client.config_get("appendonly") == {"appendonly": "yes"}
            assert client.config_get("maxmemory-policy") == {"maxmemory-policy": "noeviction"}
        database = stack.enter_context(database_url("either", tmp_path))

        def env(name, **places):
            given = parts[name]["environment"]
            redis_url = given["WWRCHECK_REDIS_URL"].replace(
                "redis:6379", f"127.0.0.1:{broker.port}"
            )
            moved = {"WWRCHECK_DATABASE_URL": database, "WWRCHECK_REDIS_URL": redis_url, **places}
            moved["WWRCHECK_CACHE_DIR"] = str(tmp_path / "cache")
            assert moved.keys() <= given.keys()
            return environment(given | moved)

        def start(kind, name, env):
            return stack.enter_context(kind(local(parts[name]["command"]), tmp_path, env))

        assert start(Process, "migrate", env("migrate")).process.wait() == 0
        create = local(["wwrcheck", "keys", "create", "engineer", "--role", "reviewer"])
        key = subprocess.check_output(create, env=env("migrate"), text=True).strip()
        beats = [env("worker", WWRCHECK_HEARTBEAT_FILE=str(tmp_path / n)) for n in ("one", "two")]
        assert not healthy(parts["worker"], beats[0])
        workers = [start(Process, "worker", beat) for beat in beats]
        api = start(Served, "api", env("api", WWRCHECK_HOST="127.0.0.1", WWRCHECK_PORT="0"))
        listening = env("api", WWRCHECK_PORT=api.url.rpartition(":")[2])

        assert healthy(parts["api"], listening)
        until(lambda: all(healthy(parts["worker"], beat) for beat in beats), "healthy workers")
        with api.client(key) as http, api.client() as stranger:
            path = accepted(http)
            assert_one_report(http, path)
            problem(stranger.get(path), 401)
            assert body(http.get("/readyz"))["broker"] == "up"
        for process in (api, *workers):
            process.process.terminate()
        assert [process.process.wait(PATIENCE) for process in (api, *workers)] == [0, 0, 0]
        assert not any(password in process.output for process in (api, *workers))


def test_only_the_api_is_published_and_no_password_has_a_default():
    for given in ("POSTGRES_PASSWORD", "REDIS_PASSWORD"):
        with pytest.raises(KeyError):
            services(**{given: "secret"})
    parts = services(POSTGRES_PASSWORD="one", REDIS_PASSWORD="two")
    published = {name: part["ports"] for name, part in parts.items() if "ports" in part}
    assert published == {"api": ["127.0.0.1:8000:8000"]}
    assert {name for name, part in parts.items() if "healthcheck" not in part} == {
        "role",
        "migrate",
    }

    url = make_url(parts["api"]["environment"]["WWRCHECK_DATABASE_URL"])
    server = parts[url.host]["environment"]
    assert url.username != server["POSTGRES_USER"]
    assert url.password == parts["role"]["environment"]["SERVICE_PASSWORD"]
    assert url.database == server["POSTGRES_DB"]


def test_memory_logs_and_the_number_of_workers_are_set_in_the_file():
    parts = services(POSTGRES_PASSWORD="one", REDIS_PASSWORD="two", WORKERS="5")
    for name, part in parts.items():
        assert part["mem_limit"] and part["logging"]["options"]["max-size"], name
    assert parts["worker"]["deploy"]["replicas"] == 5
    assert "--scale" not in (ROOT / "docs" / "running.md").read_text(encoding="utf-8")


def test_the_image_gets_every_package_and_does_not_run_as_root():
    dockerfile = (ROOT / "Dockerfile").read_text()
    lines = [shlex.split(line, comments=True) for line in dockerfile.splitlines()]
    copies = [line[1:-1] for line in lines if line[:1] == ["COPY"] and line[1][0] != "-"]
    copied = {name for names in copies for name in names}
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    let_in = re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)

    assert {path.split("/")[0] for path in wheel["targets"]["wheel"]["packages"]} <= copied
    assert copied == set(let_in)
    assert int([line[1] for line in lines if line[:1] == ["USER"]][-1]) > 0
