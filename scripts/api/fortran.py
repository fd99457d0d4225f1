"""Writes the Fortran module: a type for each handle, and a wrapper for each function."""

import textwrap
from collections import Counter
from typing import Iterator

from fortran_arguments import Types, target_of, translate_argument, translate_result
from fortran_arrays import helpers, with_check
from headers import ApiError, Callback, Constant, Enumeration, Function, Handle, Header, Item

WIDTH = 100

EDITIONS = {
    False: "Fortran 2003, which cannot check the sizes of arrays as leraybq_checked.f90 does",
    True: "Fortran 2018. For an older compiler or standard, take leraybq.f90",
}

OPENING = """\
! libleraybq for {}.
! Compile this file with your own, and link with -lleraybq.
! `make generate` writes it from the C headers, which document each function. Edit those.
!
! Names and the order of arguments are those of C, with these rules:
! - The handle lbq_mesh is type(lbq_mesh_t), and so on. Its component ptr is the C pointer.
! - Strings are Fortran strings, and trailing blanks do not count.
! - What may be NULL in C is optional here, and so is each `user` pointer.
! - Integers go in as default integers, and arrays may have any rank.
! - Indices of components and tags count from zero, as in C.
module leraybq
    use, intrinsic :: iso_c_binding
    implicit none
    private"""

STRINGS = """\
contains

    pure function to_c(text) result(characters)
        character(*), intent(in) :: text
        character(kind=c_char) :: characters(len_trim(text) + 1)
        characters = transfer(trim(text)//c_null_char, characters)
    end function

    pure integer function length_of(address)
        type(c_ptr), intent(in) :: address
        interface
            pure integer(c_size_t) function strlen(address) bind(c)
                import
                type(c_ptr), value, intent(in) :: address
            end function
        end interface
        length_of = 0
        if (c_associated(address)) length_of = int(strlen(address))
    end function

    ! No result has a deferred length: gfortran keeps that in a variable which threads share.
    function from_c(address) result(text)
        type(c_ptr), intent(in) :: address
        character(length_of(address)) :: text
        character(kind=c_char), pointer :: characters(:)
        if (len(text) == 0) return
        call c_f_pointer(address, characters, [len(text)])
        text = transfer(characters, text)
    end function"""


def indented(lines: list[str]) -> list[str]:
    return ["    " + line if line else "" for line in lines]


def folded(line: str) -> str:
    indent = " " * (len(line) - len(line.lstrip()) + 8)
    line = line.replace("bind(c, ", "bind(c,~")  # no break inside this clause
    parts = textwrap.wrap(line, WIDTH - 2, subsequent_indent=indent, break_long_words=False)
    return " &\n".join(parts).replace("~", " ")


def procedure(keyword: str, heading: str, body: list[str]) -> list[str]:
    return [f"{keyword} {heading}", *indented(body), f"end {keyword}"]


def pure(lines: list[str]) -> list[str]:
    return [f"pure {lines[0]}", *lines[1:]]


def wrapper(types: Types, function: Function, checked: bool) -> list[str]:
    if function.result == "const char *":
        return text_wrappers(types, function)
    arguments = [translate_argument(types, function, p) for p in function.parameters]
    if checked:
        arguments = [with_check(function, *pair) for pair in zip(function.parameters, arguments)]
    names = ", ".join(parameter.name for parameter in function.parameters)
    c_name = f"c_{function.name}"
    call = f"{c_name}({', '.join(argument.actual for argument in arguments)})"
    dummies = [argument.dummy for argument in arguments]
    c_dummies = [argument.c_dummy for argument in arguments]
    if function.result == "void":
        keyword, suffix, statement = "subroutine", "", f"call {call}"
    else:
        result = translate_result(types, function)
        keyword, suffix = "function", " result(outcome)"
        statement = f"outcome = {result.value.format(call)}"
        dummies.append(f"{result.type} :: outcome")
        c_dummies.append(f"{result.c_type} :: {c_name}")
    binding = f'{c_name}({names}) bind(c, name="{function.name}")'
    body = dummies + list(dict.fromkeys(line for argument in arguments for line in argument.locals))
    body += ["interface", *indented(procedure(keyword, binding, ["import", *c_dummies]))]
    body += ["end interface", *(line for argument in arguments for line in argument.before)]
    body += [statement, *(line for argument in arguments for line in argument.after)]
    return procedure(keyword, f"{function.name}({names}){suffix}", body)


def text_wrappers(types: Types, function: Function) -> list[str]:
    """A pure function for the address of a C string, and a wrapper with a result of its length."""
    arguments = [translate_argument(types, function, p) for p in function.parameters]
    if any(argument.locals for argument in arguments):
        raise ApiError(f"{function.name}: a function that gives a string needs plain parameters")
    names = ", ".join(parameter.name for parameter in function.parameters)
    c_name, address = f"c_{function.name}", f"{function.name}_address({names})"
    dummies = [argument.dummy for argument in arguments]
    c_dummies = [argument.c_dummy.replace(" ::", ", intent(in) ::") for argument in arguments]
    binding = f'{c_name}({names}) bind(c, name="{function.name}")'
    interface = procedure("function", binding, ["import", *c_dummies, f"type(c_ptr) :: {c_name}"])
    call = f"{c_name}({', '.join(argument.actual for argument in arguments)})"
    finder = [*dummies, "type(c_ptr) :: outcome", "interface", *indented(pure(interface))]
    finder += ["end interface", f"outcome = {call}"]
    body = [*dummies, f"character(length_of({address})) :: outcome", f"outcome = from_c({address})"]
    return [
        *pure(procedure("function", f"{address} result(outcome)", finder)),
        *procedure("function", f"{function.name}({names}) result(outcome)", body),
    ]


def callback_interface(types: Types, function: Function) -> list[str]:
    body = ["import"]
    for parameter in function.parameters:
        if parameter.type == "void *":
            body.append(f"type(c_ptr), value :: {parameter.name}")
        elif types.number(target_of(parameter.type)):
            argument = translate_argument(types, function, parameter)
            body.append(argument.c_dummy.replace("inout", "out"))
        else:
            raise ApiError(f"{function.name}: no Fortran form for '{parameter.type}'")
    body.append(f"{translate_result(types, function).c_type} :: {function.name}")
    names = ", ".join(parameter.name for parameter in function.parameters)
    interface = indented(procedure("function", f"{function.name}({names}) bind(c)", body))
    return [f"public :: {function.name}", "abstract interface", *interface, "end interface"]


def specification(types: Types, item: Item) -> list[str]:
    if isinstance(item, Constant):
        return [f"integer, parameter, public :: {item.name} = {item.value}"]
    if isinstance(item, Enumeration):
        return [line for constant in item.constants for line in specification(types, constant)]
    if isinstance(item, Handle):
        components = ["type(c_ptr) :: ptr = c_null_ptr", "logical, private :: borrowed = .false."]
        return [f"type, public :: {item.name}_t", *indented(components), "end type"]
    if isinstance(item, Callback):
        return callback_interface(types, item.signature)
    if isinstance(item, Function):
        return [f"public :: {item.name}"]
    return []


def public_names(items: list[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Enumeration):
            yield from (constant.name for constant in item.constants)
        elif isinstance(item, Handle):
            yield f"{item.name}_t"
        elif isinstance(item, Callback):
            yield item.signature.name
        elif isinstance(item, (Constant, Function)):
            yield item.name


def block(lines: list[str]) -> str:
    return "\n".join(map(folded, indented(lines)))


def write_module(api: list[Header], checked: bool = False) -> str:
    """With `checked`, the wrappers refuse arrays that are too short."""
    items = [item for header in api for item in header.items]
    for name, count in Counter(name.lower() for name in public_names(items)).items():
        if count > 1:
            raise ApiError(f"two names are both {name} to Fortran, which ignores case")
    types = Types(
        enumerations={item.name for item in items if isinstance(item, Enumeration)},
        handles={item.name for item in items if isinstance(item, Handle)},
        callbacks={item.signature.name for item in items if isinstance(item, Callback)},
    )
    blocks = [OPENING.format(EDITIONS[checked])]
    for header in api:
        if lines := [line for item in header.items for line in specification(types, item)]:
            blocks.append(block([f"! {header.name}", *lines]))
    blocks.append(STRINGS)
    if checked:
        blocks.append(block(helpers()))
    blocks += [block(wrapper(types, item, checked)) for item in items if isinstance(item, Function)]
    return "\n\n".join(blocks) + "\n\nend module\n"
