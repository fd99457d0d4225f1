#!/usr/bin/python3
"""Marsigli lock exchange in DOLFINx: Leray-Boussinesq, BDF2LE, (P2, P1, P2), 2D or 3D.

Written for speed: forms are compiled once, matrices keep their pattern and symbolic
factorisation, and constant matrices are factorised once. Set-up and step 1 are not timed.
"""
import argparse
import time
from typing import Any

import fieldsplit
import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc
from ufl import div, dot, grad, inner

cli = argparse.ArgumentParser()
cli.add_argument("--cells", type=int, nargs="+", default=[80, 40], help="nx ny [nz]; the last axis points up")
cli.add_argument("--model", choices=["none", "alpha", "adaptive"], default="adaptive")
cli.add_argument("--order", type=int, default=0, help="van Cittert order N")
cli.add_argument("--alpha", type=float, default=0.1)
cli.add_argument("--dt", type=float, default=0.02)
cli.add_argument("--steps", type=int, default=100)
cli.add_argument("--every", type=int, default=10)
cli.add_argument("--cold", type=float, default=1.0, help="temperature of the left half; the right is 0.5 warmer")
cli.add_argument("--lu", default="mumps", help="mumps or umfpack")
cli.add_argument("--fieldsplit", metavar="PC", help="iterate, with this PETSc preconditioner for the velocity")
arg = cli.parse_args()

comm, dim, nu, Ri, dt = MPI.COMM_WORLD, len(arg.cells), 1e-3, 4.0, arg.dt
if dim == 2:
    grid = mesh.create_rectangle(comm, [np.zeros(2), np.array([8.0, 1])], arg.cells, mesh.CellType.triangle)
else:
    grid = mesh.create_box(comm, [np.zeros(3), np.array([8.0, 1, 1])], arg.cells, mesh.CellType.tetrahedron)
P2, P1 = (ufl.FiniteElement("Lagrange", grid.ufl_cell(), k) for k in (2, 1))
Y, W = fem.FunctionSpace(grid, P2), fem.FunctionSpace(grid, ufl.MixedElement([ufl.VectorElement(P2), P1]))
X, to_mixed = W.sub(0).collapse()
Q = W.sub(1).collapse()[0]
to_mixed = np.asarray(to_mixed)
dx = ufl.dx(metadata={"quadrature_degree": 5})

walls = mesh.locate_entities_boundary(grid, dim - 1, lambda x: np.full(x.shape[1], True))
no_slip = fem.dirichletbc(fem.Function(X), fem.locate_dofs_topological((W.sub(0), X), dim - 1, walls), W.sub(0))
origin = fem.locate_dofs_geometrical((W.sub(1), Q), lambda x: np.linalg.norm(x, axis=0) < 1e-9)
mixed_bcs = [no_slip, fem.dirichletbc(fem.Function(Q), origin, W.sub(1))]
wall_nodes = fem.locate_dofs_topological(Y, dim - 1, walls)
scalar_bcs = [fem.dirichletbc(0.0, wall_nodes, Y)]
if arg.fieldsplit:
    X, to_mixed = fem.FunctionSpace(grid, ufl.VectorElement(P2)), slice(None)
    assert np.array_equal(X.dofmap.list.array, Y.dofmap.list.array)


class System:
    """One linear system with homogeneous boundary values."""

    def __init__(self, a: ufl.Form, L: ufl.Form, bcs: list[Any], space: Any, constant: bool = False) -> None:
        self.a, self.L, self.bcs, self.constant, self.fresh = fem.form(a), fem.form(L), bcs, constant, False
        self.A, self.b, self.x = petsc.create_matrix(self.a), petsc.create_vector(self.L), fem.Function(space)
        self.ksp = PETSc.KSP().create(comm)
        self.ksp.setOperators(self.A)
        self.ksp.setType("preonly")
        self.ksp.getPC().setType("lu")
        self.ksp.getPC().setFactorSolverType(arg.lu)

    def solve(self) -> Any:
        if not (self.constant and self.fresh):
            self.A.zeroEntries()
            petsc.assemble_matrix(self.A, self.a, bcs=self.bcs)
            self.A.assemble()
            self.fresh = True
        with self.b.localForm() as local:
            local.set(0)
        petsc.assemble_vector(self.b, self.L)
        self.b.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
        petsc.set_bc(self.b, self.bcs)
        self.ksp.solve(self.b, self.x.vector)
        assert self.ksp.getConvergedReason() > 0
        self.x.x.scatter_forward()
        return self.x.x.array


def skew(w: Any, a: Any, b: Any) -> Any:
    return 0.5 * (inner(dot(grad(a), w), b) - inner(dot(grad(b), w), a))


u0, u1, U, wind, history = (fem.Function(X) for _ in range(5))
T0, T1, T_history, T_ahead, source = (fem.Function(Y) for _ in range(5))
rest = [fem.Function(Y) for _ in range(dim)]
node_in_X = np.zeros(T1.x.array.size, dtype=int)  # X and Y number their nodes differently
node_in_X[Y.dofmap.list.array] = X.dofmap.list.array
parts = [dim * node_in_X + i for i in range(dim)]
T1.interpolate(lambda x: arg.cold + 0.25 * (1 + np.sign(np.round(x[0] - 4, 9))))
T0.x.array[:] = T1.x.array
lead = fem.Constant(grid, 1 / dt)
(u, p), (v, q), T, s = ufl.TrialFunctions(W), ufl.TestFunctions(W), ufl.TrialFunction(Y), ufl.TestFunction(Y)
constraint = -p * div(v) - q * div(u)
indicator = ufl.sqrt(sum(r**2 for r in rest)) if arg.model == "adaptive" else 1.0
helmholtz = System((arg.alpha**2 * inner(grad(T), grad(s)) + T * s) * dx, source * s * dx, scalar_bcs, Y, True)


def transport(w: Any) -> ufl.Form:
    return (lead * T * s + skew(w, T, s) + nu * inner(grad(T), grad(s))) * dx


smoother: Any
heat: Any
momentum: Any
if arg.fieldsplit:
    Q, v = fem.FunctionSpace(grid, P1), ufl.TestFunction(X)
    divergence = -ufl.TestFunction(Q) * div(ufl.TrialFunction(X)) * dx
    viscosity = arg.alpha**2 * indicator
    smoother = fieldsplit.SaddlePoint((viscosity * inner(grad(T), grad(s)) + T * s) * dx, inner(U, v) * dx, wall_nodes,
                                      fieldsplit.CahouetChabard(Q, fem.Constant(grid, 1.0), viscosity),
                                      divergence, arg.fieldsplit, of_load=True)
    heat = fieldsplit.Heat(transport(U), T_history)
    momentum = fieldsplit.SaddlePoint(transport(wind), (inner(history, v) + Ri * T_ahead * v[dim - 1]) * dx, wall_nodes,
                                      fieldsplit.CahouetChabard(Q, lead, nu), divergence, arg.fieldsplit, of_load=False)
else:
    smoother = System((arg.alpha**2 * indicator * inner(grad(u), grad(v)) + inner(u, v) + constraint) * dx,
                      inner(U, v) * dx, mixed_bcs, W, arg.model == "alpha")
    heat = System(transport(U), T_history * s * dx, [], Y)
    momentum = System((lead * inner(u, v) + skew(wind, u, v) + nu * inner(grad(u), grad(v)) + constraint) * dx,
                      (inner(history, v) + Ri * T_ahead * v[dim - 1]) * dx, mixed_bcs, W)
height = ufl.SpatialCoordinate(grid)[dim - 1]
outputs = {name: fem.form(f * dx) for name, f in
           dict(kinetic=0.5 * inner(u1, u1), grad2=inner(grad(u1), grad(u1)), heat=T1, yT=height * T1).items()}

spent = 0.0
for k in range(1, arg.steps + 1):
    start = time.perf_counter()
    lead.value, b1, b0 = (1 / dt, 1 / dt, 0) if k == 1 else (1.5 / dt, 2 / dt, -0.5 / dt)
    U.x.array[:] = 2 * u1.x.array - u0.x.array
    if arg.model == "adaptive":
        for r, part in zip(rest, parts):
            r.x.array[:] = U.x.array[part]
            for _ in range(arg.order + 1):
                source.x.array[:] = r.x.array
                r.x.array[:] -= helmholtz.solve()
    wind.x.array[:] = U.x.array if arg.model == "none" else smoother.solve()[to_mixed]
    history.x.array[:] = b1 * u1.x.array + b0 * u0.x.array
    T_history.x.array[:] = b1 * T1.x.array + b0 * T0.x.array
    T_ahead.x.array[:] = 2 * T1.x.array - T0.x.array
    u0.x.array[:], T0.x.array[:] = u1.x.array, T1.x.array
    T1.x.array[:] = heat.solve()
    u1.x.array[:] = momentum.solve()[to_mixed]
    spent += time.perf_counter() - start if k > 1 else 0
    if k % arg.every == 0 or k == arg.steps:
        row = {name: comm.allreduce(fem.assemble_scalar(f)) for name, f in outputs.items()}
        row.update(Tmin=comm.allreduce(T1.x.array.min(), MPI.MIN), Tmax=comm.allreduce(T1.x.array.max(), MPI.MAX))
        if comm.rank == 0:
            print(f"t {k * dt:g}", *(f"{n} {x:.12g}" for n, x in row.items()), f"s/step {spent / max(k - 1, 1):.4g}", flush=True)
