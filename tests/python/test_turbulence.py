"""The four turbulent flows of `make validate`, on meshes that take seconds."""

import sys
import unittest

import numpy as np

import leraybq as lbq
from support import ROOT, square

sys.path.append(str(ROOT / "studies"))

from turbulence import Setup, channel, cube, grid, run_all, vortex  # noqa: E402


class Turbulence(unittest.TestCase):
    def assert_within(self, outcome, bound, prefix=""):
        for name, error in outcome.errors.items():
            if name.startswith(prefix):
                self.assertLess(abs(error), bound, name)

    def test_grid_turbulence_decays_as_measured(self):
        setups = [Setup(16), Setup(10, 3, jitter=0.15), Setup(12, model="none")]
        *modelled, plain = run_all(grid, setups)
        for outcome in modelled:
            self.assert_within(outcome, 0.15, "energy")
            self.assert_within(outcome, 0.5, "band")
            self.assertEqual(outcome.warnings, [])
        self.assertGreater(plain.errors["energy 2"], 1)

    def test_the_vortex_neither_leaks_its_energy_nor_keeps_it(self):
        modelled, plain = run_all(vortex, [Setup(12), Setup(12, model="none")])
        self.assert_within(modelled, 0.2)
        self.assertEqual(modelled.warnings, [])
        self.assertLess(plain.errors["t = 10"], -0.25)

    def test_the_cube_carries_its_heat_or_warns(self):
        graded, even = run_all(cube, [Setup(7), Setup(6, graded=False)])
        self.assert_within(graded, 0.12)
        self.assertLess(even.errors["Nu"], -0.2)
        self.assertIn("too coarse for the walls", even.warnings[0])

    def test_the_channel_has_its_friction_or_warns(self):
        graded, even = run_all(channel, [Setup(6), Setup(6, graded=False)])
        self.assert_within(graded, 0.25)
        self.assertIn("too coarse for the walls", " ".join(even.warnings))

    def test_a_host_and_a_stepper_find_the_same_eddy_viscosity(self):
        flow = lbq.Stepper(lbq.Space(square(), 2))
        flow.set_viscosity(1e-6)
        flow.start(0, np.sin(7 * flow.space.points[:, ::-1]))
        levels = []
        for _ in range(5):
            levels.append(flow.velocity.values)
            flow.step(0.01)
        ahead = lbq.Field(flow.space, 2)
        ahead.assign(2 * levels[-1] - levels[-2])
        own = lbq.Indicator(lbq.Helmholtz(flow.space), 0).eddy_viscosity(ahead, 1e-6)
        self.assertGreater(own.range()[1], 1e-5)
        np.testing.assert_allclose(flow.eddy_viscosity().values, own.values, rtol=1e-3, atol=1e-9)
        flow.set_dissipation(lbq.DissipationMode.OFF)
        flow.step(0.01)
        self.assertEqual(flow.model_dissipation(), 0)
