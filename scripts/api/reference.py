"""Writes the API reference in Markdown."""

import re
from typing import Iterator

from headers import Callback, Constant, Enumeration, Function, Handle, Header, Item, Section

INTRODUCTION = """\
# API reference

<!-- `make generate` writes this page from the public headers. Edit those. -->

Include `<leraybq.h>`, or `use leraybq` in Fortran. [Embedding](embedding.md) shows the calls at
work and gives the rules of the Fortran module. The last header is that of the optional
[library for MPI ranks](parallel.md), and is included by itself."""


def prose(comment: str) -> str:
    """Sets the API's names as code, outside of what is code already."""
    parts = re.split(r"(`[^`]*`|^    .*$)", comment, flags=re.MULTILINE)
    parts[::2] = [
        re.sub(r"\b((?:lbq|LBQ)_\w+(?:\(\))?|NULL)", r"`\1`", text.replace("*", r"\*"))
        for text in parts[::2]
    ]
    return "".join(parts)


def table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading)] + rows
    return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |" for row in lines)


def constants_table(constants: list[Constant]) -> str:
    columns = 3 if any(constant.comment for constant in constants) else 2
    rows = [[f"`{c.name}`", str(c.value), prose(c.comment)][:columns] for c in constants]
    return table(["Constant", "Value", "Meaning"][:columns], rows)


def paragraphs(item: Item) -> list[str]:
    if isinstance(item, Callback):
        return paragraphs(item.signature)
    if isinstance(item, Function):
        return [f"#### {item.name}", f"```c\n{item.source}\n```", prose(item.comment)]
    if isinstance(item, Enumeration):
        return [f"#### {item.name}", prose(item.comment), constants_table(item.constants)]
    if isinstance(item, Handle):
        return [f"#### {item.name}", prose(item.comment) or "An opaque handle."]
    if isinstance(item, Section):
        return [f"### {item.title}"]
    return []


def chapter(header: Header) -> Iterator[str]:
    yield f"## {header.name}"
    yield prose(header.comment)
    if macros := [item for item in header.items if isinstance(item, Constant)]:
        yield constants_table(macros)
    for item in header.items:
        yield from filter(None, paragraphs(item))


def contents_row(header: Header) -> list[str]:
    anchor = re.sub(r"[./]", "", header.name)
    first_sentence = re.split(r"\.\s", header.comment + " ")[0]
    return [f"[{header.name}](#{anchor})", prose(" ".join(first_sentence.split()))]


def write_reference(api: list[Header]) -> str:
    umbrella, *parts = api
    blocks = [INTRODUCTION, prose(umbrella.comment.partition("\n\n")[2])]
    blocks.append(table(["Header", "Subject"], [contents_row(header) for header in parts]))
    for header in parts:
        blocks += chapter(header)
    return "\n\n".join(blocks) + "\n"
