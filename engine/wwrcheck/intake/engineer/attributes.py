"""Tells whether a word such as EPOXY or DEFORMED is asked of the WWR, or only stands near it.

WWF SHALL BE FREE OF EPOXY asks for no coating. No list of such sentences could be complete, so
the test runs the other way: only words that describe a product may stand between the two.
"""

import re

from wwrcheck.intake.engineer.steel import WWR

_PRODUCT_WORDS = """
A AASHTO ACCORDANCE ACCORDING AFTER ALL ALSO AN AND ARE AS ASTM BE BILLET BONDED CARBON CLASS CLEAN
COAT COATED COATING COLD COMPLY COMPLYING CONCRETE CONFORM CONFORMING CONSIST DEFORMED DELIVERED DIP
DIPPED DRAWINGS DRAWN ELECTRICALLY EPOXY FABRIC FABRICATED FABRICATION FACTORY FINISH FLAT FROM
FURNISHED FUSION FY GALV GALVANIZED GR GRADE HAVE HAVING HOT IN INDICATED INTO IS IT JOB KSI MADE
MANUFACTURED MATERIAL MATS MEET MEETING MESH MIN MINIMUM MPA MUST NEW OF ON ONLY PER PLAIN PROJECT
PROVIDED PSI RECEIVE REINF REINFORCEMENT REINFORCING REQUIREMENTS SHALL SHEET SHEETS SHOP SIZE SIZES
SMOOTH STAINLESS STEEL STRENGTH STRUCTURAL SUPPLIED THE THEY THIS TO TYPE UNCOATED USE UTILIZE
WELDED WILL WIRE WIRES WITH YIELD ZINC
"""
_OF_A_PRODUCT = frozenset(_PRODUCT_WORDS.split())
# What leads up to the description: IN EXTERIOR SLABS SHALL; SHALL BE CHAIRED AND SHALL
_UP_TO_THE_VERB = re.compile(
    r"^\)? (?:USED|PLACED|IN|AT|FOR|UNDER|ON|WITHIN|EXPOSED|SUBJECT|AND|&) .*?"
    r"(?=\b(?:SHALL|MUST|IS|ARE|TO BE)\b|:)|^.* AND (?=SHALL|MUST|BE )"
)
_UP_TO_THE_OBJECT = re.compile(r"^.*\b(?:PROVIDE|USE|FURNISH|SUPPLY|INSTALL|REINFORCED? .*WITH)\b")
# In EPOXY-COATED WWR SHALL BE TIED WITH, the sentence is about tying.
_ANOTHER_VERB = re.compile(
    r"(?:SHALL|MUST|MAY|WILL) (?!(?:BE )?(?:USED|PROVIDED|FURNISHED|SUPPLIED)|CONFORM|COMPLY|MEET"
    r"|HAVE|BE (?!\w+ED\b))"
)


def is_asked(text: str, word: re.Match[str]) -> bool:
    before, after = text[: word.start()], text[word.end() :]
    if named := list(WWR.finditer(before)):
        # The first mention is the subject: WWR SHALL BE DEFORMED WELDED WIRE, EPOXY COATED
        return _describes(_UP_TO_THE_VERB.sub("", before[named[0].end() :]))
    if not _describes(_UP_TO_THE_OBJECT.sub("", before)):
        return False
    return not WWR.search(text) or not _ANOTHER_VERB.search(after)


def _describes(words: str) -> bool:
    """Figures, and what is in parentheses, describe too."""
    bare = WWR.sub("", re.sub(r"\([^()]*\)", "", words))
    return _OF_A_PRODUCT.issuperset(re.findall(r"\b[A-Z]{2,}\b", bare))
