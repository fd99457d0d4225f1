"""A Navier-Stokes solver in DOLFINx 0.5 gains the filter, in the lines marked FILTER.

The flow is Gresho's vortex, which should stay as it is, on an irregular mesh. Taylor-Hood elements
break it up. Usage: dolfinx_host.py [CHI [STEPS]], where CHI = 0 turns the filter off.
"""

import sys

import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI
from numpy.typing import NDArray
from ufl import div, dot, dx, grad, inner

import leraybq as lbq

CELLS, DT, NU = 20, 0.01, 1e-6
chi = float(sys.argv[1]) if len(sys.argv) > 1 else 0.1
steps = int(sys.argv[2]) if len(sys.argv) > 2 else 200


def vortex(x: NDArray[np.float64]) -> NDArray[np.float64]:
    radius = np.maximum(np.hypot(x[0] - 0.5, x[1] - 0.5), 1e-12)
    rate = np.clip(2 / radius - 5, 0, 5)
    return rate * np.array([0.5 - x[1], x[0] - 0.5])


domain = mesh.create_unit_square(MPI.COMM_SELF, CELLS, CELLS)
corners = domain.geometry.x[:, :2]
inside = (np.abs(corners - 0.5) < 0.499).all(axis=1)
corners[inside] += np.random.default_rng(1).uniform(-0.2, 0.2, (inside.sum(), 2)) / CELLS

elements = [ufl.VectorElement("P", ufl.triangle, 2), ufl.FiniteElement("P", ufl.triangle, 1)]
W = fem.FunctionSpace(domain, ufl.MixedElement(elements))
V, in_mixed = W.sub(0).collapse()
exact, now, before = fem.Function(V), fem.Function(V), fem.Function(V)
for function in exact, now, before:
    function.interpolate(vortex)

# BDF2 with extrapolated, skew-symmetric convection. A small penalty fixes the pressure's constant.
(u, p), (v, q), wind = ufl.TrialFunctions(W), ufl.TestFunctions(W), 2 * now - before
convection = (inner(dot(grad(u), wind), v) - inner(dot(grad(v), wind), u)) / 2
stokes = NU * inner(grad(u), grad(v)) - p * div(v) - q * div(u) - 1e-10 * p * q
walls = mesh.locate_entities_boundary(domain, 1, lambda x: np.full(x.shape[1], True))
held = fem.locate_dofs_topological((W.sub(0), V), 1, walls)
problem = LinearProblem(
    (1.5 / DT * inner(u, v) + convection + stokes) * dx,
    inner(2 * now - before / 2, v) / DT * dx,
    [fem.dirichletbc(fem.Function(V), held, W.sub(0))],
    petsc_options={"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "umfpack"},
)

# FILTER: the velocity's nodes and cells are the mesh, in DOLFINx's own numbering and order.
nodes, cells = V.tabulate_dof_coordinates()[:, :2], V.dofmap.list.array.reshape(-1, 6)
space = lbq.Space(lbq.Mesh(nodes, cells, order="dolfinx"), degree=2)
adaptive = lbq.Filter(space, multiplier=lbq.Space(space.mesh, degree=1))
adaptive.set_indicator(lbq.Indicator(lbq.Helmholtz(space), order=1))
adaptive.set_relaxation(chi)
velocity = now.x.array.reshape(-1, 2)

for step in range(steps):
    solution = problem.solve()
    before.x.array[:] = now.x.array
    now.x.array[:] = solution.x.array[in_mixed]
    adaptive.apply_values(velocity, result=velocity)  # FILTER: evolve, filter, relax

error, size = (fem.assemble_scalar(fem.form(inner(f, f) * dx)) for f in (now - exact, exact))
print(f"chi = {chi:g}, t = {steps * DT:g}: relative L2 error {np.sqrt(error / size):.4f}")
