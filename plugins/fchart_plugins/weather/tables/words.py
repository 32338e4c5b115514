"""Text made comparable across cases, accents and scripts."""

import unicodedata

_LETTERS = str.maketrans({"ł": "l", "ı": "i", "ø": "o", "−": "-", "_": " "})


def fold(text: str) -> str:
    """Lower case without accents, with superscripts as digits and underscores as spaces."""
    parts = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°")).casefold()
    return "".join(c for c in parts if not unicodedata.combining(c)).translate(_LETTERS).strip()
