"""Published benchmarks without heat."""

from figures import Figure, Table, list_table
from runner import History, Runner
from signals import peak


def lid_cavity(runner: Runner) -> Table:
    end = runner.steady("lid_cavity")
    return list_table(
        [
            Figure("Least u on x = 1/2", end["velocity_x_u_min"], -0.3885698, 0.005),
            Figure("Largest v on y = 1/2", end["velocity_y_v_max"], 0.3769447, 0.005),
            Figure("Least v on y = 1/2", end["velocity_y_v_min"], -0.5270771, 0.005),
        ]
    )


def force_coefficient(force: float, mean_speed: float) -> float:
    diameter = 0.1
    return 2 * force / (mean_speed**2 * diameter)


def cylinder_steady(runner: Runner) -> Table:
    runner.make_mesh("cylinder")
    end = runner.steady("cylinder_steady")
    drag, lift = (force_coefficient(end[f"force_{axis}_cylinder"], 0.2) for axis in "xy")
    drop = end["pressure_front"] - end["pressure_back"]
    return list_table(
        [
            Figure("Drag", drag, 5.57953523, 0.001),
            Figure("Lift", lift, 0.01061895, 0.02),
            Figure("Pressure drop", drop, 0.11752017, 0.002),
        ]
    )


def peak_forces(history: History, drag_tolerance: float, lift_tolerance: float) -> list[Figure]:
    drag_time, drag = peak(history["t"], history["force_x_cylinder"])
    lift_time, lift = peak(history["t"], history["force_y_cylinder"])
    return [
        Figure("Largest drag", force_coefficient(drag, 1), 2.950922, drag_tolerance),
        Figure("Its time", drag_time, 3.936, None),
        Figure("Largest lift", force_coefficient(lift, 1), 0.47795, lift_tolerance),
        Figure("Its time", lift_time, 5.693, None),
    ]


def cylinder_unsteady(runner: Runner) -> Table:
    runner.make_mesh("cylinder")
    return list_table(peak_forces(runner.run("cylinder_unsteady"), 0.005, 0.03))
