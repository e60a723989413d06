"""From the engineer's files to a package of notes and requirements."""

import os
from collections.abc import Iterable
from dataclasses import replace

from wwrcheck.intake.files import read_package
from wwrcheck.intake.harvest import Progress
from wwrcheck.model.package import Package
from wwrcheck.model.source import File, InputFile


def read_files(files: File | Iterable[File], progress: Progress | None) -> Package:
    read = read_package(
        [files] if isinstance(files, str | os.PathLike | InputFile) else files, progress
    )
    reading = replace(read.reading, inputs=(), design_inputs=read.reading.inputs)
    return Package.model_construct(
        project=read.project, requirements=read.requirements, reading=reading
    )
