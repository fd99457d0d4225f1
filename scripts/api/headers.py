"""Reads the public headers. Whatever it does not understand is an error, never passed over."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Union


class ApiError(Exception):
    """The headers hold something that cannot be mirrored."""


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: list[Parameter]
    comment: str
    source: str


@dataclass(frozen=True)
class Callback:
    signature: Function


@dataclass(frozen=True)
class Constant:
    name: str
    value: int
    comment: str


@dataclass(frozen=True)
class Enumeration:
    name: str
    constants: list[Constant]
    comment: str


@dataclass(frozen=True)
class Handle:
    name: str
    comment: str


@dataclass(frozen=True)
class Section:
    title: str


Item = Union[Function, Callback, Constant, Enumeration, Handle, Section]


@dataclass(frozen=True)
class Header:
    name: str
    comment: str
    items: list[Item]


COMMENT = r"/\*(?:[^*]|\*(?!/))*\*/"
TOKEN = re.compile(rf"\s*({COMMENT}|#[^\n]*|(?:{COMMENT}|[^;])+;)")
LINKAGE = re.compile(r"#ifdef __cplusplus\n.*\n#endif")


def comment_text(comment: str) -> str:
    lines = comment[2:-2].strip().splitlines()
    return "\n".join(re.sub(r"^\s*\* ?", "", line) for line in lines)


def parse_parameter(text: str) -> Parameter:
    match = re.fullmatch(r"(.*[ *])(\w+)", text.strip())
    if not match:
        raise ApiError(f"cannot read the parameter '{text}'")
    return Parameter(match[1].strip(), match[2])


def parse_function(match: re.Match[str], comment: str, source: str) -> Function:
    result, name, arguments = match.groups()
    if not comment:
        raise ApiError(f"{name} has no comment")
    parameters = [] if arguments == "void" else list(map(parse_parameter, arguments.split(",")))
    return Function(name, result.strip(), parameters, comment, source)


def parse_constants(name: str, body: str) -> Iterator[Constant]:
    entry = re.compile(rf"\s*(\w+) = (-?\d+),?\s*({COMMENT})?")
    if entry.sub("", body).strip():
        raise ApiError(f"each constant of {name} needs a written value")
    for constant, value, comment in entry.findall(body):
        yield Constant(constant, int(value), " ".join(comment_text(comment).split()))


def parse_declaration(source: str, comment: str) -> Item:
    if match := re.fullmatch(r"typedef enum (\w+) \{(.*)\} \1;", source, re.DOTALL):
        return Enumeration(match[1], list(parse_constants(match[1], match[2])), comment)
    line = " ".join(source.split())
    if match := re.fullmatch(r"typedef struct (\w+) \1;", line):
        return Handle(match[1], comment)
    if match := re.fullmatch(r"typedef (.*?)\(\*(\w+)\)\((.*)\);", line):
        return Callback(parse_function(match, comment, source))
    if match := re.fullmatch(r"LBQ_API (.*?)(\w+)\((.*)\);", line):
        return parse_function(match, comment, re.sub(r"^(LBQ_API | {8})", "", source, flags=re.M))
    raise ApiError(f"cannot read the declaration '{line}'")


def parse_items(tokens: list[str]) -> Iterator[Item]:
    comment = ""
    for token in tokens:
        if match := re.fullmatch(r"/\* -- (.*) -- \*/", token):
            yield Section(match[1])
        elif token.startswith("/*"):
            comment = comment_text(token)
            continue
        elif match := re.fullmatch(r"#define (LBQ_\w+) (\d+)", token):
            yield Constant(match[1], int(match[2]), comment)
        elif not token.startswith("#"):
            yield parse_declaration(token, comment)
        elif re.match(r"#define LBQ_(?!API\b)", token):
            raise ApiError(f"cannot read the macro '{token}'")
        comment = ""


def read_header(include: Path, name: str) -> Header:
    tokens = TOKEN.findall(LINKAGE.sub("", (include / name).read_text(encoding="utf-8")))
    if not tokens[0].startswith("/*"):
        raise ApiError(f"{name} must start with a comment")
    return Header(name, comment_text(tokens[0]), list(parse_items(tokens[1:])))


def reading_order(include: Path, name: str) -> list[str]:
    """`name` and all that it includes, each after what it includes itself."""
    order: list[str] = []
    for included in re.findall(r'#include "(.*)"', (include / name).read_text(encoding="utf-8")):
        order += reading_order(include, (Path(name).parent / included).as_posix())
    return list(dict.fromkeys(order + [name]))


def read_api(include: Path) -> list[Header]:
    """The umbrella header, then the others."""
    *parts, umbrella = reading_order(include, "leraybq.h")
    for path in include.glob("leraybq/*.h"):
        if path.relative_to(include).as_posix() not in parts:
            raise ApiError(f"{umbrella} does not include {path.name}")
    # The filters come before the stepper, which is built on them.
    parts.sort(key=lambda name: "leraybq/stepper.h" in reading_order(include, name))
    return [read_header(include, name) for name in [umbrella] + parts]
