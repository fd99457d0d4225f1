"""The iterative mode of the DOLFINx peer: FGMRES under PETSc's Schur fieldsplit.

Only the scalar block that all components share is assembled at each step. The Schur complement is
Cahouet and Chabard's, on a kept factor of the pressure Laplacian.
"""
import atexit
from typing import Any

import numpy as np
import ufl
from dolfinx import fem
from dolfinx.fem import petsc
from petsc4py import PETSc

TOLERANCE = 1e-7  # of the last solution's residual, which stands for the change that a step makes


def assembled(form: ufl.Form) -> PETSc.Mat:
    matrix = petsc.assemble_matrix(fem.form(form))
    matrix.assemble()
    return matrix


def preconditioner(matrix: PETSc.Mat, kind: str) -> PETSc.PC:
    pc = PETSc.PC().create(matrix.comm)
    pc.setOperators(matrix)
    pc.setType(kind)
    return pc


class Krylov:
    """FGMRES, started from the quadratic through the last three solutions."""

    def __init__(self, matrix: PETSc.Mat, x: PETSc.Vec) -> None:
        self.ksp = PETSc.KSP().create(matrix.comm)
        self.ksp.setOperators(matrix)
        self.ksp.setType("fgmres")
        self.ksp.setGMRESRestart(60)
        self.ksp.setInitialGuessNonzero(True)
        self.matrix, self.x, self.b, self.residual = matrix, x, x.duplicate(), x.duplicate()
        self.earlier: list[Any] = []

    def solve(self, of_load: bool) -> Any:
        self.matrix.mult(self.x, self.residual)
        self.residual.axpy(-1, self.b)
        size = (self.b if of_load else self.residual).norm()
        self.ksp.setTolerances(rtol=1e-14, atol=max(TOLERANCE * size, 1e-50))
        if len(self.earlier) == 3:
            self.x.array[:] = self.earlier[0] + 3 * (self.earlier[2] - self.earlier[1])
        self.ksp.solve(self.b, self.x)
        assert self.ksp.getConvergedReason() > 0
        self.earlier = self.earlier[-2:] + [self.x.array.copy()]
        return self.earlier[-1]


class Heat:
    def __init__(self, a: ufl.Form, load: fem.Function) -> None:
        space = load.function_space
        self.a, self.load, self.solution = fem.form(a), load, fem.Function(space)
        self.matrix = petsc.create_matrix(self.a)
        self.mass = assembled(ufl.TrialFunction(space) * ufl.TestFunction(space) * ufl.dx)
        self.krylov = Krylov(self.matrix, self.mass.createVecRight())
        self.krylov.ksp.getPC().setType("bjacobi")

    def solve(self) -> Any:
        self.matrix.zeroEntries()
        petsc.assemble_matrix(self.matrix, self.a)
        self.matrix.assemble()
        self.mass.mult(self.load.vector, self.krylov.b)
        self.solution.vector.array[:] = self.krylov.solve(of_load=False)
        self.solution.x.scatter_forward()
        return self.solution.x.array


class EachComponent:
    """A scalar matrix or preconditioner, applied to each component of a vector field."""

    def __init__(self, action: Any, matrix: PETSc.Mat, dimension: int) -> None:
        self.action, self.dimension = action, dimension
        self.given, self.result = matrix.createVecs()

    def mult(self, _: Any, x: PETSc.Vec, y: PETSc.Vec) -> None:
        source, target = x.array_r, y.array_w
        for c in range(self.dimension):
            self.given.array_w[:] = source[c :: self.dimension]
            self.action(self.given, self.result)
            target[c :: self.dimension] = self.result.array_r

    apply = mult


class CahouetChabard:
    """-S^-1 ~ mass K^-1 + viscosity M^-1, where the viscosity may vary in space."""

    def __init__(self, space: fem.FunctionSpace, mass: Any, viscosity: Any) -> None:
        p, q = ufl.TrialFunction(space), ufl.TestFunction(space)
        stiffness = assembled((ufl.inner(ufl.grad(p), ufl.grad(q)) + 1e-6 * p * q) * ufl.dx)
        stiffness.setOption(PETSc.Mat.Option.SPD, True)
        self.laplacian = preconditioner(stiffness, "cholesky")
        self.laplacian.setFactorSolverType("cholmod" if stiffness.comm.size == 1 else "mumps")
        self.diagonal = assembled(p * q * ufl.dx).getRowSum()
        self.form = fem.form(viscosity * q * ufl.dx(metadata={"quadrature_degree": 2}))
        self.mass = mass

    def update(self) -> None:
        integrals = petsc.assemble_vector(self.form)
        integrals.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
        self.weights = 2 * integrals.array / self.diagonal.array**2

    def apply(self, _: Any, x: PETSc.Vec, y: PETSc.Vec) -> None:
        self.laplacian.apply(x, y)
        y.array[:] = -(float(self.mass.value) * y.array + self.weights * x.array_r)


class SaddlePoint:
    """`a` for each component, under the constraint div u = 0 and between no-slip walls."""

    def __init__(self, a: ufl.Form, load: ufl.Form, walls: Any, schur: CahouetChabard,
                 divergence: ufl.Form, block: str, of_load: bool) -> None:
        space = load.arguments()[0].ufl_function_space()
        dimension = space.mesh.geometry.dim
        self.a, self.load, self.schur, self.of_load = fem.form(a), fem.form(load), schur, of_load
        self.solution = fem.Function(space)
        scalars = a.arguments()[0].ufl_function_space()
        self.walls = [fem.dirichletbc(0.0, walls, scalars)]
        self.no_slip = [fem.dirichletbc(np.zeros(dimension), walls, space)]
        self.matrix = petsc.create_matrix(self.a)
        self.pc = preconditioner(self.matrix, block)
        b = petsc.assemble_matrix(fem.form(divergence), bcs=self.no_slip)
        b.assemble()
        product = EachComponent(self.matrix.mult, self.matrix, dimension)
        velocity = PETSc.Mat().createPython([b.getSizes()[1]] * 2, product, comm=b.comm)
        velocity.setUp()
        whole = PETSc.Mat().createNest([[velocity, b.transpose(PETSc.Mat())], [b, None]])
        whole.assemble()
        self.krylov = Krylov(whole, PETSc.Vec().createMPI(whole.getSizes()[0]))
        self.split(whole, [EachComponent(self.pc.apply, self.matrix, dimension), schur])
        for owner in (velocity, whole, self.krylov.ksp):  # PETSc would call Python after its end
            atexit.register(owner.destroy)

    def split(self, whole: PETSc.Mat, blocks: list[Any]) -> None:
        pc = self.krylov.ksp.getPC()
        pc.setType("fieldsplit")
        pc.setFieldSplitIS(*zip("up", whole.getNestISs()[0]))
        pc.setFieldSplitType(PETSc.PC.CompositeType.SCHUR)
        pc.setFieldSplitSchurFactType(PETSc.PC.SchurFactType.UPPER)
        pc.setFieldSplitSchurPreType(PETSc.PC.SchurPreType.SELF)
        pc.setUp()
        for ksp, block in zip(pc.getFieldSplitSubKSP(), blocks):
            ksp.setType("preonly")
            ksp.getPC().setType("python")
            ksp.getPC().setPythonContext(block)

    def solve(self) -> Any:
        self.matrix.zeroEntries()
        petsc.assemble_matrix(self.matrix, self.a, bcs=self.walls)
        self.matrix.assemble()
        self.pc.setUp()
        self.schur.update()
        load = petsc.assemble_vector(self.load)
        load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
        petsc.set_bc(load, self.no_slip)
        self.krylov.b.array[: load.local_size] = load.array
        self.solution.vector.array[:] = self.krylov.solve(self.of_load)[: load.local_size]
        self.solution.x.scatter_forward()
        return self.solution.x.array
