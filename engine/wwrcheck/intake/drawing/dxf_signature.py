"""Knows a DXF by its first bytes, without loading ezdxf."""

import re

BINARY = b"AutoCAD Binary DXF"
# Comments, under the code 999, may come before the first `0 SECTION 2`.
_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*999\r?\n[^\n]*\n)*\s*0\r?\nSECTION\s+2\r?\n")


def is_dxf(data: bytes) -> bool:
    return data.startswith(BINARY) or bool(_START.match(data[:4096]))
