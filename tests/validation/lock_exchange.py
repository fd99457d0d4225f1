"""The lock exchange, against the same scheme in DOLFINx."""

from collections.abc import Iterator

from figures import Row, Table, grid_table
from runner import History, Runner

COLUMNS = ("kinetic_energy", "gradient_squared", "heat", "T_min", "T_max")
HEADER = ("Filter, t", *(f"`{column}`" for column in COLUMNS))

MODELS: dict[str, list[str]] = {
    "none": ["model.filter=none"],
    "alpha": ["model.filter=alpha"],
    "adaptive N = 0": [],
    "adaptive N = 1": ["model.order=1"],
}

PLANE = {
    "none": {
        0.2: (0.009199685722, 4.721567105, 9.999909657, 0.9009565022, 1.710614869),
        2: (0.348188802, 272.3205809, 9.470219155, -0.5271235369, 3.505703829),
    },
    "alpha": {
        0.2: (0.009201214929, 4.723604902, 9.999913272, 0.8957045745, 1.759889015),
        2: (0.3726482821, 98.10664057, 9.892233903, 0.1167484981, 2.417507848),
    },
    "adaptive N = 0": {
        0.2: (0.009200646715, 4.735105711, 9.999911642, 0.8993543936, 1.741397158),
        2: (0.4025553904, 124.5872601, 9.818616564, -0.2284997536, 2.479917981),
    },
    "adaptive N = 1": {
        0.2: (0.009200567081, 4.735407836, 9.99991155, 0.8995726147, 1.740934132),
        2: (0.4044265203, 128.3272678, 9.790225204, -0.1938119658, 2.355681073),
    },
}

SOLID = {
    "none": (0.007263098325, 2.163280165, 9.99971294, 0.9096259923, 1.717995167),
    "alpha": (0.007264065459, 2.162862674, 9.999711885, 0.9103420877, 1.719922805),
    "adaptive N = 0": (0.007263388621, 2.162811113, 9.999712733, 0.909688764, 1.718270414),
}


def values_at(history: History, time: float) -> list[float]:
    distances = [abs(t - time) for t in history["t"]]
    return [history[column][distances.index(min(distances))] for column in COLUMNS]


def plane_rows(runner: Runner) -> Iterator[Row]:
    for model, levels in PLANE.items():
        history = runner.run("marsigli", "time.end=2", *MODELS[model])
        for time, references in levels.items():
            yield Row(f"{model}, {time}", values_at(history, time), references, 1e-5)


def solid_rows(runner: Runner) -> Iterator[Row]:
    for model, references in SOLID.items():
        values = values_at(runner.run("marsigli3d", *MODELS[model]), 0.2)
        # The indicator is no polynomial, and the two codes integrate it by different rules.
        # Without the filter, the adaptive row would be off by 2e-4.
        yield Row(f"{model}, 0.2", values, references, 2e-5 if "adaptive" in model else 1e-5)


def plane(runner: Runner) -> Table:
    return grid_table(HEADER, plane_rows(runner))


def solid(runner: Runner) -> Table:
    return grid_table(HEADER, solid_rows(runner))
