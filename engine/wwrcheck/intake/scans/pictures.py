"""Makes a PDF of a JPEG, PNG or TIFF, so that it is read, cropped and marked up as scans are."""

import io
import struct
import zlib
from typing import TYPE_CHECKING

from wwrcheck.intake import limits
from wwrcheck.intake.extract import refusal
from wwrcheck.model.source import InputError, InputFile, Source

if TYPE_CHECKING:
    from PIL import Image, ImageFile

PIXELS = 160_000_000
"""In one picture or page. A 36 by 48 in. sheet at 300 dpi has 156 million."""
_PIXELS_IN_A_FILE = 20 * PIXELS

_JPEG, _PNG = b"\xff\xd8\xff", b"\x89PNG\r\n\x1a\n"
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_ORIENTATION = 0x0112
_SUBFILE_TYPE = 254
# What Pillow raises for a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, TypeError, KeyError, EOFError, struct.error)


def is_picture(data: bytes) -> bool:
    return data.startswith((_JPEG, _PNG, *_TIFF))


def as_pdf(file: InputFile) -> InputFile:
    """One gray page for each frame, with no loss. Raises InputError if it is too large."""
    try:
        with _opened(file.data) as picture:
            pages = []
            for frame in _frames(picture, file.name):
                picture.seek(frame)
                pages.append(_page(picture))
    except InputError:
        raise
    except _DAMAGE:
        raise refusal(Source(file.name), "the picture is damaged or cut off") from None
    return InputFile(file.name, _document(pages))


def too_many_pixels(width: int, height: int) -> str:
    """Why a picture of this size is not decoded, or nothing."""
    if width * height <= PIXELS:
        return ""
    return (
        f"the picture has {width:,} by {height:,} pixels; it may have {PIXELS // 10**6} million, "
        "so scan it at 300 dpi"
    )


def _opened(data: bytes) -> "ImageFile.ImageFile":
    """Reads only the header. `Image.open` would warn of a full-size sheet as too large."""
    from PIL import JpegImagePlugin, PngImagePlugin, TiffImagePlugin

    stream = io.BytesIO(data)
    if data.startswith(_JPEG):
        return JpegImagePlugin.JpegImageFile(stream)
    if data.startswith(_PNG):
        return PngImagePlugin.PngImageFile(stream)
    return TiffImagePlugin.TiffImageFile(stream)


def _frames(picture: "ImageFile.ImageFile", name: str) -> list[int]:
    """Those that are pages, and not thumbnails. Every size is checked before any is decoded."""
    count = getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1
    if count > limits.PAGES:
        raise refusal(Source(name), f"the TIFF has {count:,} pages; it may have {limits.PAGES:,}")
    frames, pixels = [], 0
    for frame in range(count):
        picture.seek(frame)
        if cause := too_many_pixels(*picture.size):
            raise refusal(Source(name, page=frame + 1 if count > 1 else None), cause)
        pixels += picture.width * picture.height
        if not (frame and getattr(picture, "tag_v2", {}).get(_SUBFILE_TYPE, 0) & 1):
            frames.append(frame)
    if pixels > _PIXELS_IN_A_FILE:
        most = f"{_PIXELS_IN_A_FILE // 10**6:,} million"
        raise refusal(Source(name), f"the TIFF has more than {most} pixels; split it")
    return frames


def _page(picture: "ImageFile.ImageFile") -> tuple[bytes, float, float]:
    """The PDF's image object, and the page's width and height in points."""
    from PIL import ImageOps

    across, down = _resolution(picture)
    picture.draft("L", None)
    if picture.getexif().get(_ORIENTATION, 1) > 4:
        across, down = down, across
    picture.load()
    ImageOps.exif_transpose(picture, in_place=True)
    gray = _gray(picture)
    packed = zlib.compress(gray.tobytes(), 1)
    image = (
        b"<< /Type /XObject /Subtype /Image /Width %d /Height %d /ColorSpace /DeviceGray "
        b"/BitsPerComponent %d /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream"
    ) % (*gray.size, 1 if gray.mode == "1" else 8, len(packed), packed)
    return image, 72 * gray.width / across, 72 * gray.height / down


def _resolution(picture: "Image.Image") -> tuple[float, float]:
    """Cameras and screens write 72 or 96 dpi, which says nothing of the paper."""
    across, down = map(float, picture.info.get("dpi", (0, 0)))
    longest = max(picture.size)
    if 97 < across <= 1200 and 90 < down <= 1200 and longest / across > 3:
        return across, down
    guess = 300 if longest >= 3300 else min(max(longest / 11, 120), 200)
    return guess, guess


def _gray(picture: "Image.Image") -> "Image.Image":
    from PIL import Image

    if picture.mode.startswith("I"):
        return picture.convert("I").point(lambda level: level / 257).convert("L")
    if picture.has_transparency_data:
        ink, opacity = picture.convert("RGBA").convert("LA").split()
        return Image.composite(ink, Image.new("L", picture.size, 255), opacity)
    return picture if picture.mode in ("1", "L") else picture.convert("L")


def _document(pages: list[tuple[bytes, float, float]]) -> bytes:
    """Pillow's own PDF writer would compress each page again as JPEG, which blurs small points."""
    kids = b" ".join(b"%d 0 R" % (3 + 3 * index) for index in range(len(pages)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        b"<< /Type /Pages /Kids [%b] /Count %d >>" % (kids, len(pages)),
    ]
    for image, width, height in pages:
        drawing = b"%.3f 0 0 %.3f 0 0 cm /Scan Do" % (width, height)
        objects += [
            b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 %.3f %.3f] /Contents %d 0 R "
            b"/Resources << /XObject << /Scan %d 0 R >> >> >>"
            % (width, height, len(objects) + 2, len(objects) + 3),
            b"<< /Length %d >>\nstream\n%b\nendstream" % (len(drawing), drawing),
            image,
        ]
    stream, index = io.BytesIO(), [b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)]
    stream.write(b"%PDF-1.4\n")
    for number, body in enumerate(objects, 1):
        index.append(b"%010d 00000 n \n" % stream.tell())
        stream.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))
    trailer = b"trailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n"
    stream.write(b"".join(index) + trailer % (len(objects) + 1, stream.tell()))
    return stream.getvalue()
