"""Lifetimes, exceptions, and the checks of what goes in."""

import copy
import ctypes
import gc
import itertools
import re
import warnings
import weakref
from pathlib import Path
from unittest import mock

import numpy as np

import leraybq as lbq
from leraybq import raw
from support import Case, grid_cells, square, stepper, with_midpoints


class Coverage(Case):
    def test_every_function_of_the_library_has_a_method(self):
        modules = Path(lbq.__file__).parent.glob("*.py")
        used = {name for path in modules for name in re.findall(r"raw\.(\w+)", path.read_text())}
        functions = {name for name, each in vars(raw).items() if isinstance(each, raw.Function)}
        unused = {name for name in functions - used if not name.endswith("_destroy")}
        needless = {"lbq_check_array_size", "lbq_mesh_create_box", "lbq_mesh_create_xyz"}
        self.assertEqual(unused, needless)
        for name in functions:
            self.assertTrue(getattr(raw, name).entry)

    def test_every_status_has_an_exception(self):
        self.assertEqual(set(lbq.errors.BY_STATUS), set(lbq.Status) - {lbq.Status.OK})

    def test_the_raw_layer_serves_alone(self):
        mesh = ctypes.POINTER(raw.lbq_mesh)()
        size, cells = np.array([2.0, 3.0]), np.array([1, 1], np.int32)
        self.assertEqual(raw.lbq_mesh_create_box(2, None, size, cells, None, ctypes.byref(mesh)), 0)
        self.assertClose(raw.lbq_mesh_measure(mesh), 6)
        raw.lbq_mesh_destroy(mesh)
        self.assertEqual(lbq.library_version(), lbq.__version__)


class Lifetimes(Case):
    def test_objects_go_in_any_order(self):
        for order in itertools.permutations(range(3)):
            objects = [square()]
            objects.append(lbq.Space(objects[0], 2))
            objects.append(lbq.Helmholtz(objects[1]))
            field, indicator = lbq.Field(objects[1], 1, 3), lbq.Indicator(objects[2], 1)
            for index in order:
                objects[index] = None
            self.assertClose(indicator.apply(field).values, 0, 1e-8)

    def test_a_view_keeps_its_owner_and_the_last_reference_frees_it_at_once(self):
        gc.disable()
        self.addCleanup(gc.enable)
        destroy = mock.Mock(wraps=raw.lbq_stepper_destroy)
        with mock.patch.object(raw, "lbq_stepper_destroy", destroy):
            flow = stepper()
        flow.set_viscosity_law(lambda x, t, scalars: 1)
        flow.start(temperature=7)
        view = flow.temperature
        del flow
        destroy.assert_not_called()
        self.assertClose(view.values, 7)
        del view
        destroy.assert_called_once()

    def test_a_callback_that_refers_to_its_stepper_does_not_keep_it(self):
        flow = stepper()
        flow.set_heat_source(lambda x, t, flow=flow: flow.time)
        reference = weakref.ref(flow)
        del flow
        gc.collect()
        self.assertIsNone(reference())

    def test_a_view_cannot_be_changed_and_no_object_can_be_aliased(self):
        flow = stepper()
        with self.assertRaisesRegex(TypeError, "view"):
            lbq.Helmholtz(flow.space).apply(flow.velocity, flow.velocity)
        with self.assertRaisesRegex(TypeError, "view"):
            flow.set_force_field(flow.velocity)
        with self.assertRaisesRegex(ValueError, "read-only"):
            flow.velocity.values[:] = 1
        self.assertRaises(TypeError, copy.copy, flow)


class Checks(Case):
    def test_a_transposed_array_is_refused_everywhere(self):
        space = lbq.Space(square(), 2)
        field, flow, wrong = lbq.Field(space, 2), lbq.Stepper(space), space.points.T.copy()
        takers = [
            field.assign,
            field.evaluate,
            field.evaluate_gradient,
            lbq.Filter(space).apply_values,
            lambda array: lbq.Filter(space).apply_values(space.points, array),
            lambda array: lbq.Mesh(array, [[0, 1, 5]]),
            lambda array: square().tag_facets(9, None, array.astype(int)),
            lambda array: flow.start(velocity=array),
            lambda array: field.assign(lambda x, t: x.T),
            lambda array: field.error(lambda x, t: [x[:, 0], x[:, 1]]),
        ]
        for take in takers:
            self.assertRaisesRegex(lbq.ArgumentError, "transpose", take, wrong)
        self.assertRaisesRegex(ValueError, "shape", lbq.Filter(space).apply_values, wrong.ravel())

    def test_any_layout_in_memory_gives_the_same_values(self):
        space = lbq.Space(square(), 2)
        values = np.arange(2 * space.point_count).reshape(-1, 2)
        wide = np.repeat(values, 2, axis=1).astype(float)
        for array in np.asfortranarray(values), wide[:, ::2], values.astype(">f4"), values.tolist():
            self.assertClose(lbq.Field(space, 2, array).values, values, 0)

    def test_nothing_is_cut_or_rounded_in_silence(self):
        flow, nodes = stepper(), [[0, 0], [1, 0], [0, 1]]
        field, count = lbq.Field(flow.space), flow.space.point_count
        for error, cause, function, *arguments in [
            (TypeError, "complex", field.assign, np.ones(count, complex)),
            (TypeError, "None", field.assign, lambda x, t: None),
            (ValueError, "masked", field.assign, np.ma.masked_all(count)),
            (TypeError, "integers", lbq.Mesh, nodes, [[0, 1, 2.5]]),
            (ValueError, "32 bits", lbq.Mesh, nodes, [[0, 1, 2 + 2**32]]),
            (OverflowError, "`order`", flow.set_time_order, 2 + 2**32),
            (TypeError, "`order`", flow.set_time_order, 2.5),
            (TypeError, "`nu`", flow.set_viscosity, "1"),
            (TypeError, "Model.ALPHA", flow.set_model, lbq.Method.DIRECT),
            (TypeError, "expected lbq_space, not Mesh", lbq.Field, flow.mesh),
            (TypeError, "True or False", lbq.Space, flow.mesh, 1, raw.Continuity.CONTINUOUS),
            (ValueError, "null", flow.set_boundary_slip, "xmin\0ymin"),
            (ValueError, "2 components", flow.set_force, (1, 2, 3)),
            (ValueError, "shape", flow.set_force, 1),
            (TypeError, "float64", lbq.Filter(flow.space).apply_components, np.ones(count, "f4")),
        ]:
            with self.subTest(cause):
                self.assertRaisesRegex(error, cause, function, *arguments)

    def test_statuses_become_exceptions_with_the_cause(self):
        flow, folder = stepper(), self.folder()
        (folder / "junk").write_text("junk")
        self.assertRaisesRegex(lbq.ArgumentError, "xmin", flow.set_boundary_slip, "nowhere")
        self.assertRaisesRegex(OSError, "absent", lbq.Mesh.read, folder / "absent")
        self.assertRaises(lbq.FormatError, flow.read_checkpoint, folder / "junk")
        self.assertRaises(lbq.MeshError, lbq.Mesh, [[0, 0], [1, 0], [2, 0]], [[0, 1, 2]])
        self.assertRaises(lbq.StateError, flow.mesh.tag_cells, 1, "late", [0])
        self.assertRaises(lbq.NotFiniteError, flow.start, temperature=np.nan)
        flow.set_boundary_velocity("xmin", (1, 0))
        self.assertRaises(lbq.NetFluxError, flow.step, 0.1)


class Meshes(Case):
    EDGES = {  # as each code's manual has them
        "gmsh": ("01 12 20", "01 12 20 03 23 13"),
        "vtk": ("01 12 20", "01 12 20 03 13 23"),
        "dolfinx": ("12 02 01", "23 13 12 03 02 01"),
    }

    def test_quadratic_cells_come_in_each_order_and_keep_their_numbering(self):
        for (order, texts), dimension in itertools.product(self.EDGES.items(), (2, 3)):
            edges = [[int(end) for end in edge] for edge in texts[dimension - 2].split()]
            corners = np.vstack([np.zeros(dimension), np.eye(dimension)])
            nodes, cells = with_midpoints(corners, np.arange(dimension + 1)[None], edges)
            mesh = lbq.Mesh(nodes, cells + 1, order, base=1)
            self.assertFalse(mesh.is_curved)
            self.assertClose(lbq.Space(mesh, 2).points, nodes)
            self.assertRaisesRegex(ValueError, "order", lbq.Mesh, nodes, cells)

    def test_parts_that_touch_without_sharing_nodes_warn_once(self):
        left = lbq.Space(square(2), 1).points
        cells = np.concatenate([grid_cells(2, 2), grid_cells(2, 2) + len(left)])
        mesh = lbq.Mesh(np.concatenate([left, left + (1, 0)]), cells)
        self.assertEqual(mesh.survey().part_count, 2)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            lbq.Stepper(lbq.Space(mesh, 2)).start()
        self.assertTrue(caught)
        self.assertEqual([str(each.message) for each in caught], mesh.warnings)

    def test_a_regular_triangle_has_the_best_quality(self):
        _, quality, centre = lbq.Mesh([[0, 0], [2, 0], [1, 3**0.5]], [[0, 1, 2]]).survey()
        self.assertClose([quality, *centre], [1, 1, 3**-0.5])

    def test_a_box_takes_its_diagonals(self):
        for diagonals, middle in (lbq.Diagonals.RISING, 0.5), (lbq.Diagonals.FALLING, 0):
            space = lbq.Space(lbq.Mesh.box((1, 1), (1, 1), diagonals=diagonals), 1)
            product = lbq.Field(space, 1, space.points.prod(axis=1))
            self.assertClose(product.evaluate([[0.5, 0.5]]), middle)

    def test_a_region_takes_its_own_values(self):
        mesh = lbq.Mesh.box((1, 1), (1, 1))
        mesh.tag_cells(1, "half", [0])
        field = lbq.Field(lbq.Space(mesh, 2), 2, (1, 2))
        field.assign_in_region("half", (3, 4))
        self.assertEqual(sorted(map(tuple, field.values)), [(1, 2)] * 3 + [(3, 4)] * 6)

    def test_a_box_tells_of_itself(self):
        mesh = lbq.Mesh.box((1, 2, 3), (1, 1, 2), origin=(1, 1, 1), grading=(1, 1, 1))
        mesh.tag_cells(4, "core", [0, 3])
        self.assertEqual(mesh.regions, [(4, "core", 2)])
        self.assertEqual(mesh.tags[0], (1, "xmin", 4))
        self.assertEqual((mesh.facet_count(6), mesh.refine().cell_count), (2, 96))
        self.assertIs(mesh.split().is_split, True)
        self.assertClose(lbq.Space(mesh, 1).points.max(axis=0), (2, 3, 4))
