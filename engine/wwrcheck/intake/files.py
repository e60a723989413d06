"""From files to a package: loads and reads each, and merges the results."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from wwrcheck.intake import limits
from wwrcheck.intake.accounting import settle
from wwrcheck.intake.extract import Extract, Progress, refusal
from wwrcheck.intake.formats import read_file
from wwrcheck.intake.merge import merged_tables
from wwrcheck.intake.tree import read_tree
from wwrcheck.model.package import Package, Reading
from wwrcheck.model.source import File, InputDigest, InputError, InputFile, Problem, Source


def read_package(files: Iterable[File], progress: Progress | None = None) -> Package:
    """Reads and merges the files, in any order. InputError lists every problem in them."""
    extract = Extract(progress)
    inputs = loaded(files, extract)
    for file in inputs.values():
        try:
            read_file(file, extract)
        except InputError as error:
            extract.problems += error.problems
    return _package(extract, list(inputs))


def loaded(files: Iterable[File], extract: Extract) -> dict[InputDigest, InputFile]:
    """Each distinct file's bytes, in order of name. One that cannot be opened is a problem."""
    found = {
        InputDigest(file.name, hashlib.sha256(file.data).hexdigest()): file
        for file in _load([files] if isinstance(files, str | Path) else list(files), extract)
    }
    return dict(sorted(found.items(), key=lambda item: (item[0].name, item[0].sha256)))


def package_from_data(data: object, name: str = "package") -> Package:
    """A package from the dicts and lists that its JSON would hold. `name` stands as the file."""
    extract = Extract()
    read_tree(name, data, extract)
    return _package(extract, [])


def _load(files: list[File], extract: Extract) -> Iterable[InputFile]:
    paths = {Path(file) for file in files if not isinstance(file, InputFile)}
    names = Counter(path.name for path in paths)
    for file in files:
        try:
            if not isinstance(file, InputFile):
                path = Path(file)
                file = _open(path, path.name if names[path.name] == 1 else str(path))
            if len(file.data) > limits.FILE_BYTES:
                raise _too_large(file.name)
            yield file
        except InputError as error:
            extract.problems += error.problems


def _open(path: Path, name: str) -> InputFile:
    try:
        if (size := path.stat().st_size) > limits.FILE_BYTES:
            raise _too_large(name)
        with path.open("rb") as stream:
            # A pipe has no size, so it is read up to the limit.
            data = stream.read(size + 1 if path.is_file() else limits.FILE_BYTES + 1)
    except IsADirectoryError:
        raise refusal(Source(str(path)), "this is a folder; name its files, or ZIP it") from None
    except OSError as error:
        raise refusal(Source(str(path)), f"cannot be opened: {error.strerror}") from None
    return InputFile(name.encode(errors="replace").decode(), data)


def _too_large(name: str) -> InputError:
    return refusal(Source(name), f"a file may be up to {limits.FILE_BYTES // limits.MB} MB")


def _package(extract: Extract, inputs: list[InputDigest]) -> Package:
    if "certificates" in extract.records:
        from wwrcheck.intake.certificates.linking import link_by_style

        link_by_style(extract)
    tables = merged_tables(extract)
    not_read = settle(extract, digests=inputs, tables=tables)
    if not tables and not extract.problems:
        # With nothing read there is no report to list these in.
        extract.problems += extract.if_empty
        extract.problems += [Problem(item.source, item.reason) for item in not_read]
    if problems := sorted(dict.fromkeys(extract.problems), key=_position):
        if (more := len(problems) - limits.PROBLEMS) > 0:
            problems[limits.PROBLEMS :] = [Problem(None, f"and {more:,} more problems")]
        raise InputError(problems)
    reading = Reading(tuple(inputs), not_read, tuple(dict.fromkeys(extract.assumptions)))
    # Each row is already validated; validating the whole would build every table's schema.
    return Package.model_construct(**tables, reading=reading)


def _position(problem: Problem) -> tuple[str, int]:
    source = problem.source or Source("")
    return source.file, source.line or source.page or 0
