"""Pieces of HTML that the report's pages share. Plain text is escaped."""

import html
from collections.abc import Iterable, Sequence

from fchart_widgets.io.plain import one_line


def escape(text: object) -> str:
    return html.escape(one_line(text))


def pairs(rows: Iterable[tuple[str, str]], css: str = "pairs") -> str:
    """A table of labels and values."""
    cells = "".join(f"<tr><th>{escape(a)}</th><td>{escape(b)}</td></tr>" for a, b in rows)
    return f'<table class="{css}">{cells}</table>'


def remark(title: str, words: object, level: str = "note") -> str:
    return f'<p class="flag {level}"><b>{escape(title)}.</b> {escape(words)}</p>'


def table(head: Iterable[str], rows: Iterable[Sequence[str]], css: str) -> str:
    """A table of figures, each row led by its label. Its cells are HTML already."""
    top = "".join(f"<th>{cell}</th>" for cell in head)
    body = "".join(
        f"<tr><th>{label}</th>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
        for label, *cells in rows
    )
    inside = f"<thead><tr>{top}</tr></thead><tbody>{body}</tbody>"
    return f'<div class="wide"><table class="{css}">{inside}</table></div>'


def sections(contents: dict[str, str]) -> str:
    """Titled sections of HTML, without those that are empty."""
    return "\n".join(
        f"<section><h2>{escape(title)}</h2>\n{inside}</section>"
        for title, inside in contents.items()
        if inside
    )
