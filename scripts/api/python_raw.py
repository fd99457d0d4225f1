"""Writes leraybq/raw.py, which mirrors the headers in ctypes."""

import keyword
import os
import textwrap
from typing import Iterator

from headers import ApiError, Callback, Constant, Enumeration, Function, Handle, Header, Item

NOTICE = "# Written by `make generate` from the public headers. Do not edit."
WIDTH = 100
PLAIN = {
    "void": "None",
    "void *": "ctypes.c_void_p",
    "char *": "ctypes.c_char_p",
    "int": "ctypes.c_int",
    "int32_t": "ctypes.c_int32",
    "int64_t": "ctypes.c_int64",
    "double": "ctypes.c_double",
}


def items_of(api: list[Header]) -> list[Item]:
    return [item for header in api for item in header.items]


def class_name(c_name: str) -> str:
    return c_name.removeprefix("lbq_").title().replace("_", "")


def identifier(name: str) -> str:
    return name + "_" * keyword.iskeyword(name)


def enclose(head: str, words: list[str], tail: str, indent: str = "") -> str:
    """A call or a signature, on one line if it fits."""
    line = f"{indent}{head}({', '.join(words)}){tail}"
    if len(line) <= WIDTH:
        return line
    lines = [f"{head}(", *(f"    {word}," for word in words), f"){tail}"]
    return "\n".join(indent + line for line in lines)


def docstring(comment: str, indent: str) -> str:
    text = comment.replace("\\", "\\\\").replace('"""', "'''")
    text = '"""' + " ".join(text.split()) + " " * text.endswith('"') + '"""'
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent)


def members(enumeration: Enumeration) -> dict[str, Constant]:
    """The constants by their names, less the words that all begin with."""
    shared = os.path.commonprefix([constant.name for constant in enumeration.constants])
    return {each.name[shared.rindex("_") + 1 :]: each for each in enumeration.constants}


def ctype(c_type: str, names: dict[str, str]) -> str:
    """`names` gives the Python expression for each type that is known."""
    bare = " ".join(word for word in c_type.replace("*", " * ").split() if word != "const")
    if bare in names:
        return names[bare]
    if bare.endswith("*"):
        return f"POINTER({ctype(bare[:-1], names)})"
    raise ApiError(f"Python has no counterpart of the type '{c_type}'")


def write_enumeration(enumeration: Enumeration) -> str:
    lines = [f"class {class_name(enumeration.name)}(IntEnum):"]
    lines += [docstring(enumeration.comment, "    "), ""]
    lines += [f"    {name} = {each.value}" for name, each in members(enumeration).items()]
    return "\n".join(lines)


def write_types(items: list[Item], names: dict[str, str]) -> Iterator[str]:
    """Also adds them to `names`."""
    for item in items:
        if isinstance(item, Enumeration):
            names[item.name] = class_name(item.name)
            names[f"{item.name} *"] = "POINTER(ctypes.c_int)"
            yield write_enumeration(item)
        elif isinstance(item, Handle):
            names[item.name] = item.name
            yield f"class {item.name}(ctypes.Structure):\n    pass"
        elif isinstance(item, Callback):
            function = item.signature
            names[function.name] = function.name
            types = [function.result, *(parameter.type for parameter in function.parameters)]
            words = [ctype(c_type, names) for c_type in types]
            yield enclose(f"{function.name} = ctypes.CFUNCTYPE", words, "")


def write_function(function: Function, names: dict[str, str]) -> str:
    words = [f'"{function.name}"', ctype(function.result, names)]
    words += [f"{identifier(each.name)}={ctype(each.type, names)}" for each in function.parameters]
    return enclose(f"{function.name} = Function", words, "")


def write_raw(api: list[Header]) -> str:
    items, names = items_of(api), dict(PLAIN)
    head = [
        NOTICE,
        '"""The C API as it is: functions return statuses, and handles must be destroyed."""\n',
        "import ctypes\nfrom ctypes import POINTER\nfrom enum import IntEnum\n",
        "from ._library import Function\n",
        *(f"{item.name} = {item.value}" for item in items if isinstance(item, Constant)),
    ]
    types = list(write_types(items, names))
    functions = [write_function(item, names) for item in items if isinstance(item, Function)]
    return "\n\n\n".join(["\n".join(head), *types, "\n".join(functions)]) + "\n"
