"""The fields of fill_with_polynomials in tests/support/states.h."""

ARRAYS = ["velocity", "pressure", "temperature", "filtered_velocity", "indicator",
          "earlier_velocity", "earlier_temperature", "momentum_reaction", "heat_reaction"]


def is_vector(name):
    return name.endswith("velocity") or name == "momentum_reaction"


def polynomial(name, component, degree, periodic, x, y, z=0.0):
    slope = 0 if periodic else (ARRAYS.index(name) + 1) / 9
    return (1 + slope * x - (component + 2) * y / 5 + z / 7) ** (degree - (name == "pressure"))
