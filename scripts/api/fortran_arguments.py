"""How each kind of C parameter and result crosses into Fortran."""

from dataclasses import dataclass, field

from headers import ApiError, Function, Parameter

NUMBERS = {
    "int": "integer(c_int)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
}

# Where a comment mentions NULL, the pointers after the first parameter are optional, but for these.
REQUIRED = {"boundary", "cells", "corners", "first", "path", "size", "x", "y"}


@dataclass(frozen=True)
class Types:
    """The names that the headers define."""

    enumerations: set[str]
    handles: set[str]
    callbacks: set[str]

    def number(self, c_type: str) -> str:
        """The Fortran type of a C number, or "" for any other type."""
        return NUMBERS.get("int" if c_type in self.enumerations else c_type, "")


@dataclass(frozen=True)
class Argument:
    """One argument of a wrapper, and the statements that pass it to C and back."""

    dummy: str
    c_dummy: str
    actual: str
    locals: list[str] = field(default_factory=list)
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Result:
    """A wrapper's result. `value` makes it from the C call, which stands at {}."""

    type: str
    c_type: str
    value: str = "{}"


def target_of(c_type: str) -> str:
    return c_type.removeprefix("const ").rstrip(" *")


def by_value(name: str, number: str) -> Argument:
    c_dummy = f"{number}, value :: {name}"
    if number.startswith("real"):
        return Argument(f"{number}, intent(in) :: {name}", c_dummy, name)
    kind = number.removeprefix("integer(").removesuffix(")")
    return Argument(f"integer, intent(in) :: {name}", c_dummy, f"int({name}, {kind})")


def or_null(name: str, dummy: str, address: str, pointer: str = "ptr") -> Argument:
    """An optional argument, which C sees as NULL when it is absent."""
    return Argument(
        dummy.replace(" ::", ", optional ::"),
        f"type(c_{pointer}), value :: {name}",
        f"{name}_c",
        [f"type(c_{pointer}) :: {name}_c"],
        [f"{name}_c = c_null_{pointer}", f"if (present({name})) {name}_c = {address}"],
    )


def is_array(function: Function, parameter: Parameter) -> bool:
    """A pointer to numbers is an array if it is const, or if a length or a count precedes it."""
    earlier = function.parameters[: function.parameters.index(parameter)]
    return parameter.type.startswith("const") or any(p.type == "int64_t" for p in earlier)


def numbers(function: Function, parameter: Parameter, number: str, optional: bool) -> Argument:
    name, shape, intent = parameter.name, "", "out"
    if is_array(function, parameter):
        shape, intent = "(*)", "in" if parameter.type.startswith("const") else "inout"
    if optional:
        dummy = f"{number}, intent({intent}), target :: {name}{shape}"
        return or_null(name, dummy, f"c_loc({name})")
    dummy = f"{number}, intent({intent}) :: {name}{shape}"
    return Argument(dummy, dummy, name)


def text_in(name: str, optional: bool) -> Argument:
    dummy = f"character(*), intent(in) :: {name}"
    if not optional:
        c_dummy = f"character(kind=c_char), intent(in) :: {name}(*)"
        return Argument(dummy, c_dummy, f"to_c({name})")
    argument = or_null(name, dummy, f"c_loc({name}_text)")
    argument.locals.append(f"character(kind=c_char), allocatable, target :: {name}_text(:)")
    argument.before.insert(1, f"if (present({name})) allocate ({name}_text(len_trim({name}) + 1))")
    argument.before.insert(2, f"if (present({name})) {name}_text(:) = to_c({name})")
    return argument


def text_out(name: str) -> Argument:
    return Argument(
        f"character(:), allocatable, intent(out), optional :: {name}",
        f"type(c_ptr), intent(inout) :: {name}",
        f"{name}_c",
        [f"type(c_ptr) :: {name}_c"],
        [f"{name}_c = c_null_ptr"],
        [f"if (present({name})) {name} = from_c({name}_c)"],
    )


def handle(function: Function, parameter: Parameter, optional: bool) -> Argument:
    name, kind = parameter.name, f"type({target_of(parameter.type)}_t)"
    by_address = f"type(c_ptr), value :: {name}"
    if parameter.type.endswith("**"):
        c_dummy = f"type(c_ptr), intent(inout) :: {name}"
        return Argument(f"{kind}, intent(out) :: {name}", c_dummy, f"{name}%ptr")
    if function.name.endswith("_destroy"):
        actual = f"merge(c_null_ptr, {name}%ptr, {name}%borrowed)"
        dummy = f"{kind}, intent(inout) :: {name}"
        return Argument(dummy, by_address, actual, after=[f"{name}%ptr = c_null_ptr"])
    dummy = f"{kind}, intent(in) :: {name}"
    if optional:
        return or_null(name, dummy, f"{name}%ptr")
    return Argument(dummy, by_address, f"{name}%ptr")


def callback(name: str, interface: str, optional: bool) -> Argument:
    dummy, address = f"procedure({interface}) :: {name}", f"c_funloc({name})"
    if optional:
        return or_null(name, dummy, address, "funptr")
    return Argument(dummy, f"type(c_funptr), value :: {name}", address)


def translate_argument(types: Types, function: Function, parameter: Parameter) -> Argument:
    name, c_type = parameter.name, parameter.type
    may_be_null = "NULL" in function.comment and parameter != function.parameters[0]
    optional = may_be_null and name not in REQUIRED
    if number := types.number(c_type):
        return by_value(name, number)
    if (number := types.number(target_of(c_type))) and c_type.count("*") == 1:
        return numbers(function, parameter, number, optional)
    if target_of(c_type) in types.handles:
        return handle(function, parameter, optional)
    if c_type in types.callbacks:
        return callback(name, c_type, optional)
    if c_type == "const char *":
        return text_in(name, optional)
    if c_type == "const char **":
        return text_out(name)
    if c_type == "void *":
        return or_null(name, f"type(c_ptr), intent(in) :: {name}", name)
    raise ApiError(f"{function.name}: no Fortran form for the parameter '{c_type} {name}'")


def translate_result(types: Types, function: Function) -> Result:
    c_type, target = function.result, target_of(function.result)
    if number := types.number(c_type):
        return Result("integer" if number == NUMBERS["int"] else number, number)
    if target in types.handles:
        return Result(f"type({target}_t)", "type(c_ptr)", f"{target}_t({{}}, .true.)")
    raise ApiError(f"{function.name}: no Fortran form for the result '{c_type}'")
