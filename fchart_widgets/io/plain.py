"""Users' text, made fit for a page, a cell or a terminal."""

import re

# Control characters, and code points that XML or UTF-8 cannot hold.
_UNFIT = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


def one_line(text: object) -> str:
    """Text with a space in place of each run of line breaks and control characters."""
    return _UNFIT.sub(" ", str(text))
