"""Four turbulent flows on meshes that are far from resolving them, against published values.

Each gives its relative errors, and the warnings of its run.
"""

import itertools
import multiprocessing
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

import results  # noqa: F401 (first, for it finds the package)
import leraybq as lbq

Array = NDArray[np.float64]
Modes = NDArray[np.complex128]
Model = Literal["default", "none", "vreman"]
MODELS: tuple[Model, ...] = ("default", "none", "vreman")

# Comte-Bellot and Corrsin (1971), table 3: k in 1/cm, then E in cm^3/s^2 at the three stations.
SPECTRA = np.array([
    [0.2, 129, 106, 92], [0.25, 230, 196, 120], [0.3, 322, 195, 125], [0.4, 435, 202, 98],
    [0.5, 457, 168, 81.5], [0.7, 380, 127, 60.2], [1, 270, 79.2, 39.4], [1.5, 168, 47.8, 24.1],
    [2, 120, 34.6, 16.5], [2.5, 89, 28.6, 12.5], [3, 70.3, 23.1, 9.12], [4, 47, 14.3, 5.62],
])
STATIONS = (0, 0.28448, 0.65532)  # seconds

# The mean kinetic energy of the 512^3 spectral solution of the International Workshop on High-Order
# CFD Methods, at each time.
VORTEX_ENERGIES = {5: 0.11844, 8: 0.09829, 10: 0.07448, 20: 0.02157}

CUBE_NUSSELT = 16.2  # Xu, Shi and Xi (2019)
CHANNEL_REYNOLDS, CHANNEL_FRICTION_REYNOLDS = 2792.8, 178.12  # Moser, Kim and Mansour (1999)


@dataclass(frozen=True)
class Setup:
    cells: int
    degree: int = 2
    model: Model = "default"
    jitter: float = 0  # how far vertices move along each axis, in cells; only in the grid's flow
    graded: bool = True  # towards the walls

    @property
    def intervals(self) -> int:
        return self.cells * self.degree

    def __str__(self) -> str:
        even = "" if self.graded else ", not graded"
        return f"{self.cells}^3 P{self.degree}" + ", irregular" * (self.jitter > 0) + even


class Outcome(NamedTuple):
    errors: dict[str, float]
    warnings: list[str]


class Vreman:
    """The eddy viscosity of Vreman (2004) with his constant of 0.07, as a host would add it."""

    def __init__(self, flow: lbq.Stepper) -> None:
        space = lbq.Space(flow.mesh, 1, continuous=False)
        extents = np.ptp(space.points.reshape(-1, 4, 3), axis=1)
        self.spacings = np.repeat(extents, 4, axis=0) / flow.space.degree
        self.component, self.gradient = lbq.Field(flow.space), lbq.Field(space, 3)
        self.viscosity = lbq.Field(space)
        flow.set_viscosity_field(self.viscosity)

    def follow(self, velocity: lbq.FieldView) -> None:
        rows = []
        for axis in range(3):
            self.component.assign(velocity.component(axis))
            self.gradient.derive(lbq.Derivative.GRADIENT, self.component)
            rows.append(self.gradient.values)
        gradient = np.stack(rows, 1)
        scaled = gradient * self.spacings[:, None]
        beta = scaled @ scaled.transpose(0, 2, 1)
        invariant = (np.trace(beta, axis1=1, axis2=2) ** 2 - (beta * beta).sum((1, 2))) / 2
        square = np.maximum((gradient * gradient).sum((1, 2)), 1e-300)
        self.viscosity.assign(0.07 * np.sqrt(np.maximum(invariant, 0) / square))


class Flow(lbq.Stepper):
    """A stepper with the setup's model, and all else as it comes but for a loose tolerance."""

    def __init__(self, mesh: lbq.Mesh, setup: Setup, nu: float, periodic: str = "") -> None:
        for axis in periodic:
            mesh.set_periodic(axis + "min", axis + "max")
        super().__init__(lbq.Space(mesh, setup.degree))
        self.set_viscosity(nu)
        self.set_tolerance(1e-3)
        self.set_threads(1)
        if setup.model != "default":
            self.set_model(lbq.Model.NONE)
        self.vreman = Vreman(self) if setup.model == "vreman" else None

    def advance(self, dt: float, end: float, measure: Callable[[], float] = float) -> float:
        """The mean of what `measure` gives after each step."""
        values = []
        while self.time < end - 1e-9:
            if self.vreman:
                self.vreman.follow(self.velocity)
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", lbq.FlowWarning)
                self.step_towards(dt, end)
            values.append(measure())
        return float(np.mean(values))


def lattice(count: int) -> NDArray[np.int64]:
    return np.array(list(np.ndindex(count, count, count)))


def jittered_cube(side: float, cells: int, jitter: float) -> lbq.Mesh:
    """A box whose vertices move at random within their sides, alike on opposite ones."""
    places = lattice(cells + 1)
    moves = np.random.default_rng(5).uniform(-jitter, jitter, (cells, cells, cells, 3))
    nodes = places + moves[tuple((places % cells).T)] * (places % cells != 0)
    paths = [np.cumsum([[0, 0, 0], *steps], 0) for steps in itertools.permutations(np.eye(3))]
    corners = np.concatenate([lattice(cells)[:, None] + path.astype(int) for path in paths])
    strides = np.array([(cells + 1) ** 2, cells + 1, 1])
    mesh = lbq.Mesh(nodes * side / cells, corners @ strides)
    faces = np.concatenate([np.delete(corners, corner, 1) for corner in range(4)])
    for tag, (axis, end) in enumerate(itertools.product(range(3), (0, cells)), 1):
        on_side = (faces[..., axis] == end).all(1)
        mesh.tag_facets(tag, "xyz"[axis] + ("max" if end else "min"), faces[on_side] @ strides)
    return mesh


class PeriodicCube:
    """Fourier modes of a flow, from its values on a lattice with as many points as it has."""

    def __init__(self, flow: Flow, side: float, count: int) -> None:
        self.flow, self.count, self.unit = flow, count, 2 * np.pi / side
        self.numbers = np.fft.fftfreq(count, 1 / count)
        self.k = self.numbers[lattice(count)].reshape(count, count, count, 3)
        self.shell = np.rint(np.linalg.norm(self.k, axis=-1)).astype(int)
        self.shells = np.arange(1, count // 2 + 1)
        self.samples = lattice(count) * side / count

    def transform(self, values: Array) -> Modes:
        return np.fft.fftn(values.reshape(self.k.shape), axes=(0, 1, 2)) / self.count**3

    def modes(self) -> Modes:
        return self.transform(self.flow.velocity.evaluate(self.samples))

    def spectrum(self, modes: Modes) -> Array:
        energies = (abs(modes) ** 2).sum(-1) / 2
        return np.bincount(self.shell.ravel(), energies.ravel())[self.shells] / self.unit

    def start(self, modes: Modes, spectrum: Array) -> None:
        """From the solenoidal part of the modes, scaled to the spectrum."""
        k = self.k
        squares = np.maximum((k * k).sum(-1, keepdims=True), 1)
        modes = modes - k * (k * modes).sum(-1, keepdims=True) / squares
        gain = np.zeros(self.shell.max() + 1)
        gain[self.shells[:-1]] = np.sqrt(spectrum / self.spectrum(modes))[:-1]
        modes = modes * gain[self.shell][..., None]
        x, y, z = (np.exp(1j * self.unit * np.outer(at, self.numbers))
                   for at in self.flow.space.points.T)
        planes = (np.einsum("pjc,pj->pc", np.tensordot(z, plane, (1, 1)), y) for plane in modes)
        self.flow.start(0, np.real(sum(x[:, [i]] * plane for i, plane in enumerate(planes))))


def grid(setup: Setup) -> Outcome:
    """Decaying grid turbulence: the energy in the shells from 2 up, and in four bands of them."""
    side, m = 18 * np.pi, setup.intervals
    flow = Flow(jittered_cube(side, setup.cells, setup.jitter), setup, 0.15, "xyz")
    box = PeriodicCube(flow, side, m)

    def measured(station: int) -> Array:
        logs, at = np.log(SPECTRA), np.log(box.shells * box.unit)
        below = 2 * np.minimum(at - logs[0, 0], 0)
        return np.exp(np.interp(at, logs[:, 0], logs[:, station + 1]) + below)

    dt, errors = 0.32 / m, {}
    box.start(box.transform(np.random.default_rng(1).normal(size=box.k.shape)), measured(0))
    flow.advance(dt, 0.08)  # lets the phases become those of turbulence
    box.start(box.modes(), measured(0))
    edges = [1, m // 8, m // 4, 3 * (m // 8), m // 2]
    for station in 1, 2:
        flow.advance(dt, STATIONS[station])
        got, want = box.spectrum(box.modes()), measured(station)
        errors[f"energy {station}"] = got[1:].sum() / want[1:].sum() - 1
        for band, (low, high) in enumerate(zip(edges, edges[1:]), 1):
            if low < high:
                ratio = got[low:high].sum() / want[low:high].sum()
                errors[f"band {band} at {station}"] = ratio - 1
    return Outcome(errors, flow.warnings)


def vortex(setup: Setup) -> Outcome:
    """The Taylor-Green vortex at Re = 1600, in an eighth of its box: the kinetic energy."""
    flow = Flow(lbq.Mesh.box([np.pi] * 3, [setup.cells] * 3), setup, 1 / 1600)
    flow.set_boundary_slip("all")
    x, y, z = flow.space.points.T
    u = [np.sin(x) * np.cos(y) * np.cos(z), -np.cos(x) * np.sin(y) * np.cos(z), 0 * z]
    flow.start(0, np.stack(u, -1))
    errors = {}
    for end, energy in VORTEX_ENERGIES.items():
        flow.advance(1.2 / setup.intervals, end)
        errors[f"t = {end}"] = flow.velocity.norm() ** 2 / 2 / np.pi**3 / energy - 1
    return Outcome(errors, flow.warnings)


def cube(setup: Setup) -> Outcome:
    """A cube that is heated from below, at Ra = 1e7 and Pr = 0.7: the mean Nusselt number."""
    kappa = (0.7 * 1e7) ** -0.5
    mesh = lbq.Mesh.box([1] * 3, [setup.cells] * 3, grading=[4 if setup.graded else 1] * 3)
    flow = Flow(mesh, setup, 0.7 * kappa)
    flow.set_diffusivity(kappa)
    flow.set_buoyancy(1)
    flow.set_boundary_temperature("zmin", 0.5)
    flow.set_boundary_temperature("zmax", -0.5)
    x, y, z = flow.space.points.T
    wave = np.cos(np.pi * x) + 0.7 * np.cos(np.pi * y) + 0.3 * np.cos(5 * x + 7 * y)
    flow.start(0, None, 0.5 - z + 0.2 * np.sin(np.pi * z) * wave)

    def flux() -> float:
        return (flow.boundary_heat_flux("zmin") - flow.boundary_heat_flux("zmax")) / 2

    dt = 2.4 / setup.intervals
    flow.advance(dt, 40)
    return Outcome({"Nu": flow.advance(dt, 160, flux) / kappa / CUBE_NUSSELT - 1}, flow.warnings)


def channel(setup: Setup) -> Outcome:
    """A plane channel at a bulk velocity of 1: the mean stress on the walls."""
    size, nu = np.array([2 * np.pi, 2, np.pi]), 1 / CHANNEL_REYNOLDS
    grading = (8 if setup.degree == 2 else 6) if setup.graded else 1
    flow = Flow(lbq.Mesh.box(size, [setup.cells] * 3, grading=[1, grading, 1]), setup, nu, "xz")
    force = lbq.Field(flow.space, 3)
    flow.set_force_field(force)
    x, y, z = flow.space.points.T
    bump, random = y * (2 - y), np.random.default_rng(1)
    u = np.stack([1.25 * (1 - (y - 1) ** 4) + 0.2 * np.cos(4 * z) * bump, 0 * x, 0 * x], -1)
    for _ in range(40):
        amplitude = 0.04 * random.normal(size=3)
        phase = random.integers(4) * x + 2 * random.integers(-4, 5) * z + random.uniform(0, 7) * y
        u += amplitude * (bump * np.cos(phase + random.uniform(0, 7)))[:, None]
    flow.start(0, u)

    def drive() -> float:
        stress = (flow.boundary_force("ymin")[0] + flow.boundary_force("ymax")[0]) / size.prod()
        force.assign((stress + 1 - flow.velocity.integral(0) / size.prod(), 0, 0))
        return float(stress)

    dt = 2.16 / setup.intervals
    flow.advance(dt, 60, drive)
    friction = flow.advance(dt, 240, drive) / (CHANNEL_FRICTION_REYNOLDS * nu) ** 2
    return Outcome({"friction": friction - 1}, flow.warnings)


Experiment = Callable[[Setup], Outcome]

# The meshes of the manual. Those of one flow have about as many points.
MESHES: dict[Experiment, list[Setup]] = {
    grid: [Setup(16), Setup(10, 3), Setup(16, jitter=0.15), Setup(10, 3, jitter=0.15)],
    vortex: [Setup(12), Setup(8, 3)],
    cube: [Setup(10)],
    channel: [Setup(12), Setup(8, 3)],
}


def run_all(experiment: Experiment, setups: Sequence[Setup]) -> list[Outcome]:
    """Side by side, one on each core."""
    with multiprocessing.get_context("spawn").Pool() as pool:
        return list(pool.map(experiment, setups, chunksize=1))
