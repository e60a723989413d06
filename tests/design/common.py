"""What the design tests share."""

import yaml
from hypothesis import HealthCheck, settings

import wwrcheck
from wwrcheck.design import AIDS
from wwrcheck.intake import package_from_data

QUICK = settings(
    max_examples=15,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)


def ask(aid, rules=(), **values):
    return AIDS[aid].run(values, rules)


def check(data, rules=()):
    return wwrcheck.check(package_from_data(data), rules=rules, fixes=False)


def objections(data, rules=()):
    """The rules that fail or need approval when the package is checked as a user would."""
    report = check(data, rules)
    assert not report.errors
    return {f.rule for f in report.findings if f.outcome in ("fail", "needs_approval")}


def firm_rule(folder, subject, require, **more):
    rule = {"id": "firm.limit", "title": "The firm's limit", "subject": subject}
    rule |= {"cite": "Office standard", "basis": "product", "require": require} | more
    (folder / "limit.yaml").write_text(yaml.safe_dump(rule), encoding="utf-8")
    return folder
