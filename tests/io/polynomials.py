"""The fields of fill_with_polynomials in tests/support/states.h."""

ARRAYS = ["velocity", "pressure", "temperature", "filtered_velocity", "indicator",
          "earlier_velocity", "earlier_temperature", "momentum_reaction", "heat_reaction"]
SCALAR_ARRAYS = [name.format(number) for number in (1, 2)
                 for name in ("scalar_{}", "earlier_scalar_{}", "scalar_{}_reaction")]
VERSION_3_ARRAYS = ["third_velocity", "fourth_velocity", "duct_velocity"] + [
    name.format(scalar) for scalar in ("temperature", "scalar_1", "scalar_2")
    for name in ("third_{}", "fourth_{}", "{}_outside")]

# The array behind each field of a VTU file, without and with the tests' further scalars.
FIELDS = {name: name for name in ARRAYS[:5]}
FIELDS_WITH_SCALARS = {**FIELDS, "salt": "scalar_1", "dye": "scalar_2"}


def is_vector(name):
    return name.endswith("velocity") or name == "momentum_reaction"


def polynomial(name, component, degree, periodic, x, y, z=0.0):
    names = ARRAYS + SCALAR_ARRAYS + VERSION_3_ARRAYS
    slope = 0 if periodic else (names.index(name) + 1) / 9
    return (1 + slope * x - (component + 2) * y / 5 + z / 7) ** (degree - (name == "pressure"))
