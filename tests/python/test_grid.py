"""The filters on a rectilinear grid."""

import numpy as np

import leraybq as lbq
from support import Case


class Grids(Case):
    def test_a_wave_is_damped_as_the_stencil_says_in_any_order_in_memory(self):
        x, y = np.linspace(0, 2 * np.pi, 13), np.linspace(0, 1, 6)
        grid = lbq.Grid(x, y, placement=lbq.Placement.NODES)
        grid.set_periodic(0)
        grid.set_layout(-1, (12, 6), (0, 0))
        plain = lbq.GridFilter(grid)
        plain.set_boundary("all", lbq.BoundaryKind.FREE)
        plain.set_tolerance(1e-10)
        wave, gain = np.outer(np.sin(x[:-1]), y * 0 + 1), 1 / (3 - 2 * np.cos(x[1]))
        for values in wave.copy(), wave.copy("F"), np.stack([wave, wave], axis=2)[..., 1]:
            plain.apply_helmholtz(values)
            self.assertClose(values, gain * wave, 1e-8)
            plain.apply_deconvolution(1, values)
            self.assertClose(values, (2 - gain) * gain * wave, 1e-8)
        self.assertRaisesRegex(ValueError, "transpose", plain.apply, wave.T)
        plain.set_indicator(0)
        plain.set_scaling(lbq.Scaling.PLAIN)
        self.assertClose(plain.apply_indicator(wave), (1 - gain) * np.abs(wave), 1e-8)
        plain.set_indicator_values(np.zeros(grid.shape()))
        plain.apply(values := wave.copy())
        self.assertClose(values, wave, 1e-8)

    def test_a_staggered_velocity_becomes_solenoidal_around_an_obstacle(self):
        random = np.random.default_rng(5)
        faces = [np.cumsum(random.uniform(1, 2, count + 1)) for count in (5, 6, 7)]
        grid, solid = lbq.Grid(*faces), np.zeros((5, 6, 7), bool)
        solid[1, 2, 4] = True
        grid.set_ghosts(1)
        grid.set_mask(solid)
        adaptive = lbq.GridFilter(grid)
        adaptive.set_boundary("xmax", lbq.BoundaryKind.FREE)
        velocity = [random.normal(size=grid.shape(axis)) for axis in range(3)]
        adaptive.apply(*velocity)
        widths = np.meshgrid(*map(np.diff, faces), indexing="ij")
        parts = (np.diff(u[1:-1, 1:-1, 1:-1], axis=k) / widths[k] for k, u in enumerate(velocity))
        divergence = sum(parts)
        self.assertClose(divergence[~solid], 0, 1e-7)
        self.assertGreater(abs(divergence[solid][0]), 1e-3)
        self.assertRaisesRegex(ValueError, "shape", adaptive.apply, *velocity[::-1])
