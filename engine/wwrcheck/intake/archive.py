"""ZIP archives. Members are read in memory and never written, so their names can do no harm."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable

from wwrcheck.intake import limits
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.model.source import InputError, InputFile, Source

_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_LITTER = re.compile(r"(?:^|/)(?:__MACOSX/|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$|\._|\.~lock)")
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError)


def _read_workbook(file: InputFile, extract: Extract, parts: dict[str, bytes]) -> None:
    from wwrcheck.intake.tables.workbook import read_workbook

    read_workbook(file, extract, parts)


def read_zipped(
    file: InputFile,
    extract: Extract,
    depth: int,
    read: Callable[[InputFile, Extract, int], None],
    workbook: Callable[[InputFile, Extract, dict[str, bytes]], None] = _read_workbook,
) -> None:
    """An archive, whose members go to `read`, or a workbook, whose parts go to `workbook`."""
    place = Source(file.name)
    archive = _opened(file)
    members = [member for member in archive.infolist() if not member.filename.endswith("/")]
    members.sort(key=lambda member: member.filename)
    extract.unpack(file.name, sum(member.file_size for member in members))
    if _WORKBOOK_PARTS & {member.filename for member in members}:
        workbook(file, extract, {m.filename: unpacked(archive, m, place) for m in members})
        return
    _check_members(place, len(members), depth, extract)
    for done, member in enumerate(members):
        extract.step(file.name, done, len(members))
        path = _printable(member.filename)
        source = Source(f"{file.name}/{path}")
        if _LITTER.search(path):
            extract.set_aside(place, path, "the system's own files")
            continue
        try:
            read(InputFile(source.file, unpacked(archive, member, source)), extract, depth + 1)
        except InputError as error:
            extract.problems += error.problems
    extract.step(file.name, len(members), len(members))


def _opened(file: InputFile) -> zipfile.ZipFile:
    # Opening builds an object for each member, so their headers are counted first.
    if file.data.count(b"PK\x01\x02") > 10 * limits.ARCHIVE_MEMBERS:
        raise _too_many(Source(file.name))
    try:
        return zipfile.ZipFile(io.BytesIO(file.data))
    except (*_DAMAGED, NotImplementedError):
        raise refusal(Source(file.name), "the file is cut off or damaged") from None


def _check_members(place: Source, count: int, depth: int, extract: Extract) -> None:
    extract.archive_members += count
    if extract.archive_members > limits.ARCHIVE_MEMBERS:
        raise _too_many(place)
    if depth >= limits.ARCHIVE_DEPTH:
        raise refusal(place, f"archives may nest {limits.ARCHIVE_DEPTH} deep")
    if not count:
        raise refusal(place, "the archive is empty")


def _too_many(place: Source) -> InputError:
    return refusal(place, f"archives may hold up to {limits.ARCHIVE_MEMBERS:,} files")


def _printable(path: str) -> str:
    return "".join(c if c.isprintable() else "?" for c in path.replace("\\", "/"))


def unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo, source: Source) -> bytes:
    if member.flag_bits & 1:
        raise refusal(source, "the file is encrypted; send it without a password")
    if member.file_size > limits.FILE_BYTES:
        raise refusal(source, f"a file may unpack to {limits.FILE_BYTES // limits.MB} MB")
    # Only these two can be unpacked to a bound, whatever size the member claims.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise refusal(source, "its compression is not supported; ZIP it again with Deflate")
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except (*_DAMAGED, NotImplementedError):
        raise refusal(source, "the file is cut off or damaged") from None
