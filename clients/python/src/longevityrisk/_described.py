"""What every object shares: its figures, and how it prints."""

import abc
import html
import textwrap
from typing import Any

from ._process import Message


class Described(abc.ABC):
    """Prints as the tables of `longevity run`, with what was assumed and warned of."""

    warnings: list[str]
    """What to read before relying on the figures. Each was also raised as a LongevityWarning."""

    @property
    @abc.abstractmethod
    def _description(self) -> Message: ...

    @property
    def figures(self) -> dict[str, Any]:
        """All that results.json would hold."""
        figures: dict[str, Any] = self._description["figures"]
        return figures

    @property
    def assumptions(self) -> list[str]:
        """The ordinary choices that were made for you."""
        return list(self._description["assumptions"])

    def __repr__(self) -> str:
        parts = [self._description["text"]]
        for title, lines in self._remarks():
            items = (textwrap.fill(line, 110, initial_indent="  - ", subsequent_indent="    ") for line in lines)
            parts.append("\n".join([title, *items]))
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        parts = []
        for table in self._description["tables"]:
            rows = [_tags("th", table["headers"]), *(_tags("td", row) for row in table["rows"])]
            body = "".join(f"<tr>{row}</tr>" for row in rows)
            parts.append(f"<p>{_tags('b', [table['title']])}</p><table>{body}</table>")
        parts += [f"<p><b>{title}</b></p><ul>{_tags('li', lines)}</ul>" for title, lines in self._remarks()]
        return "".join(parts)

    def _remarks(self) -> list[tuple[str, list[str]]]:
        return [
            (title, lines) for title, lines in (("Assumed", self.assumptions), ("Warnings", self.warnings)) if lines
        ]


def _tags(tag: str, texts: list[str]) -> str:
    return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)
