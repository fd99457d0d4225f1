"""Writes leraybq/_methods.py: lbq_stepper_step(stepper, dt) becomes Stepper.step(dt).

A function is left to the package's own modules if one of them calls it, or if it has a parameter
whose meaning its type does not tell, such as an array.
"""

import re
from pathlib import Path
from typing import Optional

from headers import Enumeration, Function, Handle, Header, Parameter
from python_raw import NOTICE, class_name, docstring, enclose, identifier, items_of, members

NUMBERS = {"int": "int", "int32_t": "int", "int64_t": "int", "double": "float"}
TAGS = {"boundary", "opposite", "region"}
# By their names: the callbacks' components, and the pointers that take one number and no array.
VECTORS = {"direction", "force", "traction", "velocity"}
SCALARS = {"ambient", "flux", "pressure", "source", "temperature", "value"}
RESULTS = {"cfl", "distance", "dt", "facet_count", "flux", "power", "rate", "scalar"}

HEAD = '''"""The methods that follow from the headers by rule. The public classes add the rest."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import raw
from ._callbacks import Data, Law, law_of, scalar_function, vector_function
from ._handle import FilePath, Handle, Tag, writable

if TYPE_CHECKING:
    import leraybq as lbq'''


class Translator:
    def __init__(self, api: list[Header]) -> None:
        items = items_of(api)
        self.handles = [item.name for item in items if isinstance(item, Handle)]
        self.enumerations = {item.name: item for item in items if isinstance(item, Enumeration)}
        self.constants = {
            constant.name: f"{class_name(name)}.{member}"
            for name, enumeration in self.enumerations.items()
            for member, constant in members(enumeration).items()
        }

    def handle(self, c_type: str) -> str:
        """The class of a pointer to a handle, or "" for any other type."""
        name = c_type.removeprefix("const ").removesuffix(" *")
        if name not in self.handles:
            return ""
        return "FieldView" if c_type == "const lbq_field *" else class_name(name)

    def argument(self, parameter: Parameter, nullable: bool) -> Optional[tuple[str, str]]:
        """Its annotation, and the expression that passes it on."""
        c_type, name = parameter.type, identifier(parameter.name)
        or_none = " | None" * nullable
        if c_type in NUMBERS:
            return NUMBERS[c_type], name
        if c_type in self.enumerations:
            return f"raw.{class_name(c_type)}", name
        if c_type == "const char *" and name in TAGS:
            return "Tag", f"str({name})"
        if c_type == "const char *":
            return "FilePath" if name == "path" else "str", name
        if handle := self.handle(c_type):
            return f"lbq.{handle}{or_none}", f"writable({name})" if handle == "Field" else name
        if c_type == "lbq_function" and name in VECTORS | SCALARS:
            kind = "vector" if name in VECTORS else "scalar"
            return f"Data{or_none}", f"{kind}_function(self, {name})"
        return (f"Law{or_none}", f"law_of(self, {name})") if c_type == "lbq_law" else None

    def describe(self, function: Function) -> str:
        text = function.comment.replace("NULL", "None")
        text = re.sub(r"LBQ_\w+", lambda word: self.constants.get(word[0], word[0]), text)
        longest_first = sorted(self.handles, key=len, reverse=True)
        return re.sub(rf"({'|'.join(longest_first)})_(?:get_)?", "", text)

    def method(self, function: Function) -> Optional[str]:
        receiver, *parameters = (each for each in function.parameters if each.name != "user")
        prefix = receiver.type.removeprefix("const ").removesuffix(" *") + "_"
        name = identifier(function.name.removeprefix(prefix).removeprefix("get_"))
        results: list[str] = []
        while parameters and parameters[-1].name in RESULTS and parameters[-1].type[:-2] in NUMBERS:
            results.insert(0, NUMBERS[parameters.pop().type[:-2]])
        dummies, actuals = ["self"], []
        nullable = "NULL" in function.comment and not results  # else it is they that may be NULL
        for parameter in parameters:
            if not (argument := self.argument(parameter, nullable)):
                return None
            dummies.append(f"{identifier(parameter.name)}: {argument[0]}")
            actuals.append(argument[1])
        lines = []
        if function.result == "lbq_status":
            result = f"tuple[{', '.join(results)}]" if results[1:] else "".join(results) or "None"
            call = "return self._get" if results else "self._call"
            actuals.insert(0, f"raw.{function.name}")
        elif function.result in NUMBERS and not results:
            result = "bool" if name.startswith("is_") else NUMBERS[function.result]
            call = f"return raw.{function.name}"
            actuals.insert(0, "self")
            lines += ["    @property"] * (not parameters)
        else:
            return None
        lines.append(enclose(f"def {name}", dummies, f" -> {result}:", " " * 4))
        lines.append(docstring(self.describe(function), " " * 8))
        lines.append(enclose(call, actuals, " != 0" * (result == "bool"), " " * 8))
        return "\n".join(lines)


def called_in(package: Path) -> set[str]:
    modules = (path for path in package.glob("*.py") if path.name != "_methods.py")
    return {name for path in modules for name in re.findall(r"raw\.(lbq_\w+)", path.read_text())}


def write_methods(api: list[Header], package: Path) -> str:
    translator, taken = Translator(api), called_in(package)
    classes: dict[str, list[str]] = {class_name(name): [] for name in translator.handles}
    for item in items_of(api):
        if isinstance(item, Function) and item.parameters and item.name not in taken:
            owner = translator.handle(item.parameters[0].type)
            if owner and (method := translator.method(item)):
                classes.setdefault(owner, []).append(method)
    texts = [
        f"class {name}Methods(Handle):\n" + ("\n\n".join(methods) or "    pass")
        for name, methods in classes.items()
    ]
    return "\n\n\n".join([f"{NOTICE}\n{HEAD}", *texts]) + "\n"
