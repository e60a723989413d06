"""Reads submitted files of every format into one package."""

from wwrcheck.intake.extract import Progress
from wwrcheck.intake.files import package_from_data, read_package
from wwrcheck.intake.limits import PDFIUM_LOCK

__all__ = ["PDFIUM_LOCK", "Progress", "package_from_data", "read_package"]
