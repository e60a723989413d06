import pytest

from tests.intake.making import without_ocr


@pytest.fixture(autouse=True)
def no_ocr(monkeypatch):
    without_ocr(monkeypatch)
