"""The reader, and the pictures."""

import contextlib
import io
import shutil

import numpy as np
from PIL import Image

import leraybq as lbq
from leraybq import results
from leraybq.__main__ import main
from support import Case, half_ring, run_case, square

CELL = """
[mesh]
box = 0.004 0.002
cells = 3 2
[elements]
degree = 5
[physics]
viscosity = 1e-6
diffusivity = 1.4e-7
buoyancy = 2e-3
reference_temperature = 293
[scalar salt]
diffusivity = 1e-7
initial = 35 + y
[time]
dt = 0.1
end = 0.3
[initial]
temperature = 295 - 1000*x
[boundary xmin]
[output]
"""


def write(folder, mesh, degree, function, components=1):
    series = lbq.Series(folder / "fields.pvd")
    series.add_field("f", lbq.Field(lbq.Space(mesh, degree), components, function))
    series.write_fields(0, 0)


def plot(*words):
    with contextlib.redirect_stdout(io.StringIO()) as said, contextlib.redirect_stderr(said):
        main(["plot", *map(str, words)])
    return said.getvalue()


def pixels(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB")).astype(int)


class Reader(Case):
    def test_a_polynomial_of_each_degree_comes_back_exactly(self):
        folder = self.folder()
        for degree in range(1, 8):
            write(folder, square(2), degree, lambda x, t: (x @ [0.7, -1.3]) ** degree)
            cut = results.read_slice(folder, 0, 900)
            self.assertClose(cut.fields["f"], (0.7 * cut.x - 1.3 * cut.y[:, None]) ** degree)

    def test_so_does_one_on_any_slice_in_3d(self):
        folder, slope = self.folder(), np.array([0.7, -0.4, 0.2])
        for degree in range(1, 5):
            mesh = lbq.Mesh.box((1, 2, 3), (2, 2, 1))
            write(folder, mesh, degree, lambda x, t: (0, 1, (x @ slope) ** degree), 3)
            for across, (axis, at) in enumerate([("x", 0.3), ("y", None), ("z", 3)]):
                cut = results.read_slice(folder, 0, 900, results.Plane(axis, at))
                a, b = np.delete(slope, across)
                exact = (a * cut.x + b * cut.y[:, None] + slope[across] * (at or 1)) ** degree
                self.assertClose(cut.fields["f"][..., 2], exact)

    def test_curved_cells_keep_their_shape(self):
        folder = self.folder()
        for degree in 2, 5:
            write(folder, half_ring(), degree, lambda x, t: x[:, 0] + 2 * x[:, 1])
            cut = results.read_slice(folder, 0, 8000)
            radius, inside = np.hypot(cut.x, cut.y[:, None]), np.isfinite(cut.fields["f"])
            clear = np.abs(np.abs(radius - 1.5) - 0.5) > 0.002  # straight cells are off by 0.1
            self.assertTrue((inside == (np.abs(radius - 1.5) < 0.5))[clear].all())
            self.assertClose((cut.fields["f"] - cut.x - 2 * cut.y[:, None])[inside], 0, 1e-7)

    def test_the_pieces_of_ranks_are_joined(self):
        folder = self.folder()
        for rank in 0, 1:
            write(folder, lbq.Mesh.box((1, 1), (2, 2), (rank, 0)), 2, lambda x, t: x[:, 0] ** 2)
            shutil.move(folder / "fields_000000.vtu", folder / f"{rank}.vtu")
        (folder / "all.pvtu").write_text('<V><Piece Source="0.vtu"/><Piece Source="1.vtu"/></V>')
        cut = results.Slicer(800)(results.read_level(folder / "all.pvtu"))
        self.assertEqual(cut.fields["f"].shape, (20, 40))
        self.assertClose(cut.fields["f"] - cut.x**2, 0)

    def test_damage_is_named_and_an_unfinished_row_is_left_out(self):
        folder = self.folder()
        write(folder, square(), 2, 1)
        path = folder / "fields_000000.vtu"
        whole = path.read_bytes()
        for length in range(0, len(whole) - 40, 97):
            path.write_bytes(whole[:length])
            self.assertRaisesRegex(lbq.FormatError, path.name, results.read_level, path)
        (folder / "history.csv").write_text('t,"a,b"\n0,1\n1,2\n2,3.1')
        self.assertClose(results.read_history(folder)["a,b"], [1, 2])


class Pictures(Case):
    def test_a_run_in_si_units_is_drawn_the_right_way_round(self):
        folder = self.folder()
        run_case(CELL + "fields = default, vorticity, heat_flux\nfields_every = 2\n", folder)
        names = ["history.png", "fields.png", "temperature.png", "temperature.gif"]
        said = plot(folder, "--animate", "--times", 0.3)
        self.assertEqual(said.split(), [str(folder / name) for name in names])
        with Image.open(folder / "temperature.gif") as animation:
            self.assertEqual(animation.n_frames, 3)
        picture = pixels(folder / "temperature.png")
        height, width, _ = picture.shape
        middle = picture[height // 3 : 2 * height // 3]
        left, right = (middle[:, int(at * width) :][:, :50].reshape(-1, 3) for at in (0.15, 0.75))
        self.assertGreater(np.median(left @ [1, 0, -1]), 50)  # warm is red
        self.assertLess(np.median(right @ [1, 0, -1]), -50)
        self.assertTrue((left[:, 0] < 130).any())  # streamlines

    def test_a_run_without_field_files_has_its_history_drawn(self):
        folder = self.folder()
        run_case(CELL + "fields_every = 0\n", folder)
        self.assertIn("no field files", plot(folder))
        self.assertEqual([path.name for path in folder.glob("*.png")], ["history.png"])

    def test_runs_are_compared_and_bad_requests_name_their_cause(self):
        first, second = self.folder(), self.folder()
        write(first, half_ring(), 2, lambda x, t: x, 2)
        write(second, half_ring(), 3, 0, 2)
        plot(first, second, "--field", "f_y", "--range", 0, 1)
        yellow = (pixels(first / "f_y-compared.png") == (255, 225, 0)).all(axis=2)
        self.assertGreater(yellow.mean(), 0.05)  # where y > 1.05
        for cause, *words in [
            ("does not exist", first / "absent"),
            ("neither history.csv nor field files", self.folder()),
            ("no field f_z, but only f", first, "--field", "f_z"),
            ("misses the mesh", first, "--window", 5, 6),
            ("low to high", first, "--window", 1, 0),
        ]:
            self.assertRaisesRegex(SystemExit, cause, plot, *words)
