import pytest

from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, OPEN_WIDTH, checked, without


@pytest.fixture(scope="module")
def report():
    """Two mats with one fault, one with another, a sound one, and a question for them all."""
    styles = {"A-1": LIGHT_CROSS_WIRE, "A-2": LIGHT_CROSS_WIRE, "B-1": OPEN_WIDTH, "C-1": GOOD}
    return checked(styles, without("fc") | {"embedment": 22})


@pytest.fixture(scope="module")
def large_report():
    styles = {f"M-{n}": LIGHT_CROSS_WIRE if n % 50 == 0 else GOOD for n in range(300)}
    return checked(styles)
