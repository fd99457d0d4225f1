"""Arrays of assumed rank, whose size a Fortran 2018 wrapper checks before C sees them."""

from fortran_arguments import Argument, target_of
from headers import ApiError, Function, Parameter

KINDS = {"double": ("reals", "real(c_double)"), "int32_t": ("integers", "integer(c_int32_t)")}
MOST_RANK = 15

# The factors of an array's size, where no `length` gives it.
BOX = dict.fromkeys(["origin", "size", "cells", "grading"], ["dimension"])
POINTS = {"points": ["count", "lbq_field_dimension(field)"]}
FACTORS = {
    "lbq_mesh_create_box": BOX,
    "lbq_mesh_create_cut_box": BOX,
    "lbq_mesh_create": {
        "coordinates": ["node_count", "dimension"],
        "cells": ["cell_count", "nodes_of(kind, dimension)"],
    },
    "lbq_mesh_create_xyz": {
        **dict.fromkeys("xyz", ["node_count"]),
        "cells": ["cell_count", "nodes_of(kind, merge(3, 2, present(z)))"],
    },
    "lbq_mesh_tag_facets": {"corners": ["facet_count", "lbq_mesh_dimension(mesh)"]},
    "lbq_mesh_tag_cells": {"cells": ["cell_count"]},
    "lbq_field_evaluate": POINTS,
    "lbq_field_evaluate_gradient": POINTS,
    "lbq_grid_create": {
        "cells": ["dimension"],
        **{name: [f"faces_along({k + 1}, dimension, cells_c)"] for k, name in enumerate("xyz")},
    },
    "lbq_grid_set_layout": dict.fromkeys(["extents", "first"], ["2"]),  # the least dimension
}

# In these functions `length` counts the arrays first, second and third together.
TOGETHER = "lbq_grid_filter_apply"

CHECKS = """\
pure integer function nodes_of(kind, dimension)
    integer, intent(in) :: kind, dimension
    nodes_of = merge(dimension + 1, 4*dimension - 2, kind == LBQ_CELL_LINEAR)
end function

integer function faces_along(axis, dimension, cells)
    integer, intent(in) :: axis, dimension
    type(c_ptr), intent(in) :: cells
    integer(c_int32_t), pointer :: counts(:)
    faces_along = 0
    if (axis > dimension) return
    call c_f_pointer(cells, counts, [axis])
    faces_along = min(counts(axis), huge(axis) - 1) + 1
end function

! The true size is unknown for an element, which stands for the rest of its array, and for an
! assumed size, whose last extent is -1, or 1 as old codes declare it. These count as vast.
pure integer(c_int64_t) function size_of(extents)
    integer(c_int64_t), intent(in) :: extents(:)
    size_of = 2_c_int64_t**60
    if (size(extents) == 0) return
    if (abs(extents(size(extents))) /= 1) size_of = product(extents)
end function

integer function check_size(name, held, factors) result(outcome)
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: held
    integer, intent(in) :: factors(:)
    interface
        integer(c_int) function check(name, size, needed) bind(c, name="lbq_check_array_size")
            import
            character(kind=c_char), intent(in) :: name(*)
            integer(c_int64_t), value :: size, needed
        end function
    end interface
    outcome = check(to_c(name), held, product(int(max(factors, 0), c_int64_t)))
end function"""


def for_each_rank(statement: str) -> list[str]:
    cases = (f"    rank ({rank}); {statement}" for rank in range(1, MOST_RANK + 1))
    return ["    select rank (array)", *cases, "    end select"]


def gatherer(name: str, number: str) -> list[str]:
    return [
        f"subroutine gather_{name}(array, copy, address)",
        f"    {number}, intent(in), target :: array(..)",
        f"    {number}, allocatable, intent(out), target :: copy(:)",
        "    type(c_ptr), intent(out) :: address",
        "    address = c_loc(array)",
        "    if (rank(array) == 0 .or. size(array, kind=c_int64_t) <= 0) return",
        "    if (is_contiguous(array)) return",
        "    allocate (copy(size(array, kind=c_int64_t)))",
        *for_each_rank("copy(:) = reshape(array, shape(copy, c_int64_t))"),
        "    address = c_loc(copy)",
        "end subroutine",
    ]


def scatterer(name: str, number: str) -> list[str]:
    return [
        f"subroutine scatter_{name}(copy, array)",
        f"    {number}, intent(in) :: copy(:)",
        f"    {number}, intent(inout) :: array(..)",
        *for_each_rank("array = reshape(copy, shape(array))"),
        "end subroutine",
    ]


def helpers() -> list[str]:
    """The module's procedures for checking arrays, and for copying those with a stride."""
    lines = [*CHECKS.splitlines(), ""]
    lines += ["! The attribute `contiguous` would copy too, but gfortran 12 then crashes when a"]
    lines += ["! caller passes on an absent argument."]
    for kind in KINDS.values():
        lines += [*gatherer(*kind), ""]
    return lines + scatterer(*KINDS["double"])


def factors_of(function: Function, parameter: Parameter) -> list[str]:
    if factors := FACTORS.get(function.name, {}).get(parameter.name):
        return factors
    earlier = function.parameters[: function.parameters.index(parameter)]
    if lengths := [p.name for p in earlier if p.name.endswith("length")]:
        return lengths[-1:]
    raise ApiError(f"{function.name}: FACTORS must give the size of '{parameter.name}'")


def checks(function: Function, parameter: Parameter, guard: str) -> list[str]:
    """The statements that return if an array is too short. Each array adds to `held` in turn."""
    name, factors = parameter.name, ", ".join(factors_of(function, parameter))
    size = f"size_of(shape({name}, c_int64_t))"
    lines = [f"{guard}held = {size}"]
    if function.name.startswith(TOGETHER) and name in ("first", "second", "third"):
        lines = lines if name == "first" else [f"{guard}held = held + {size}"]
        if name != "third":
            return lines
        name, guard = "the set of arrays", ""
    check = f"outcome = check_size('{function.name}: {name}', held, [{factors}])"
    lines += ["outcome = LBQ_OK", guard + check] if guard else [check]
    return [*lines, "if (outcome /= LBQ_OK) return"]


def with_check(function: Function, parameter: Parameter, plain: Argument) -> Argument:
    """The checked form of an array's `plain` argument. Any other stays as it is."""
    name, target = parameter.name, target_of(parameter.type)
    if not plain.dummy.endswith(f"{name}(*)"):
        return plain
    is_input = parameter.type.startswith("const")
    if function.result != "lbq_status" or target not in (KINDS if is_input else ["double"]):
        raise ApiError(f"{function.name}: the size of '{name}' cannot be checked")
    kind, number = KINDS[target]
    guard = f"if (present({name})) " if "optional" in plain.dummy else ""
    attributes = f"intent({'in' if is_input else 'inout'}), target{', optional' if guard else ''}"
    scatter = f"if (allocated({name}_copy)) call scatter_{kind}({name}_copy, {name})"
    return Argument(
        f"{number}, {attributes} :: {name}(..)",
        f"type(c_ptr), value :: {name}",
        f"{name}_c",
        [
            f"{number}, allocatable, target :: {name}_copy(:)",
            f"type(c_ptr) :: {name}_c",
            "integer(c_int64_t) :: held",
        ],
        [
            *checks(function, parameter, guard),
            *([f"{name}_c = c_null_ptr"] if guard else []),
            f"{guard}call gather_{kind}({name}, {name}_copy, {name}_c)",
        ],
        [] if is_input else [scatter],
    )
