"""A command of macro XML, with the options that follow it."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from build123d import Vector


class Command:
    def __init__(self, element: Element, options: Iterable[Element] = ()) -> None:
        self.tag, self.element = element.tag, element
        self.name = self.text("result_object_name")
        self._options = {option.tag: Command(option) for option in options}

    def option(self, name: str) -> Command | None:
        return self._options.get(f"NAMESAKE_{name}")

    def text(self, tag: str) -> str:
        return self.element.findtext(tag)

    def texts(self, tag: str) -> list[str]:
        return [child.text for child in self.element.findall(tag)]

    def number(self, tag: str) -> float:
        return float(self.text(tag))

    def vector(self, tag: str) -> Vector:
        return self.vectors(tag)[0]

    def vectors(self, tag: str) -> list[Vector]:
        return [Vector(*(float(coordinate.text) for coordinate in child)) for child in self.element.findall(tag)]


def commands(root: Element) -> list[Command]:
    """Those of a file. An option may select after its feature, so selections are moved ahead of that."""
    groups: list[list[Element]] = []
    for element in root:
        owner = next((group for group in reversed(groups) if group[0].tag != "SELECT_Object"), None)
        if element.tag.startswith("NAMESAKE_") and owner and owner[0][0].text == element[0].text:
            groups.remove(owner)
            groups.append([*owner, element])
        else:
            groups.append([element])
    return [Command(first, options) for first, *options in groups]
