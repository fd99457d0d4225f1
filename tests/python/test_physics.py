"""The methods, against solutions that are known."""

import numpy as np

import leraybq as lbq
from support import Case, square, stepper


def settle(flow):
    for _ in range(12):
        flow.step(1e3)


class Fields(Case):
    def test_a_quadratic_field_and_its_derivatives_are_exact(self):
        space, at = lbq.Space(square(), 2), np.array([[0.3, 0.6], [0.9, 0.2], [0.5, 0.5]])
        x, y = at.T
        u = lbq.Field(space, 2, lambda x, t: (x[:, 1] ** 2, 3 * x[:, 0]))
        self.assertClose(u.evaluate(at), np.column_stack([y**2, 3 * x]))
        self.assertClose(u.evaluate_gradient(at), [[[0, 2 * each], [3, 0]] for each in y])
        self.assertClose(u.derivative(lbq.Derivative.VORTICITY).evaluate(at), 3 - 2 * y)
        self.assertClose(u.error(lambda x, t: ((0, 2 * x[:, 1]), (3, 0)), 0, lbq.Norm.GRADIENT), 0)
        self.assertClose([u.integral(1), *u.range(1), u.norm() ** 2], [1.5, 0, 3, 3.2])
        other = lbq.Field(lbq.Space(lbq.Mesh.box((1, 1), (3, 2)), 3), 2)
        self.assertClose(other.transfer(u), 0)
        other.combine(3, other, -1, other.copy())
        other.set_component(0, other.component(1))
        self.assertClose(other.evaluate(at), np.column_stack([6 * x, 6 * x]))

    def test_an_average_of_a_rising_field(self):
        space = lbq.Space(square(), 1)
        average = lbq.Average(space, 2)
        for time in np.linspace(0, 2, 101):
            average.add(lbq.Field(space, 2, (time, 5)), time)
        self.assertClose(average.mean.values - (1, 5), 0)
        self.assertClose(average.variance.values - (1 / 3, 0), 0, 1e-4)


class Filters(Case):
    def test_a_sine_is_damped_as_its_transfer_function_says(self):
        space = lbq.Space(square(8), 3)
        wave = np.sin(np.pi * space.points).prod(axis=1)
        field, gain = lbq.Field(space, 1, wave), 1 / (1 + 2 * (0.2 * np.pi) ** 2)
        helmholtz, plain = lbq.Helmholtz(space), lbq.Filter(space)
        helmholtz.set_radius(0.2)
        plain.set_radius(0.2)
        indicator = lbq.Indicator(helmholtz, 0)
        indicator.set_scaling(lbq.Scaling.PLAIN)
        for operator, factor in [
            (helmholtz, gain),
            (plain, gain),
            (lbq.Deconvolution(helmholtz, 1), 2 - gain),
            (indicator, 1 - gain),
        ]:
            self.assertClose(operator.apply(field).values, factor * wave, 1e-3)
        pair = np.column_stack([wave, -wave])
        self.assertClose(plain.apply_values(pair), gain * pair, 1e-3)
        plain.apply_components(pair[:, 0], pair[:, 1])
        self.assertIs(plain.apply_values(pair, pair), pair)
        self.assertClose(pair[:, 1], -(gain**2) * wave, 1e-3)


class Flows(Case):
    def test_a_pressure_drop_drives_poiseuille_flow(self):
        flow = stepper()
        flow.set_boundary_pressure("xmin", 2)
        flow.set_boundary_traction("xmax", 0)
        flow.set_boundary_velocity("ymin", (0, 0))
        settle(flow)
        self.assertClose(flow.velocity.error(lambda x, t: (x[:, 1] * (1 - x[:, 1]), 0)), 0, 1e-5)
        self.assertClose(flow.pressure.values, 2 - 2 * flow.pressure_space.points[:, 0], 1e-4)
        self.assertClose(flow.boundary_flow_rate("xmin"), 1 / 6, 1e-5)
        self.assertClose(flow.wall_shear("ymin").evaluate([[0.5, 0]]), [[1, 0]], 1e-4)

    def test_a_fluid_at_rest_weighs_on_its_walls(self):
        flow = stepper()
        flow.set_gravity_direction((-1, 0))
        flow.set_rotation((0, 0, 0.1))
        flow.set_buoyancy(-3)
        flow.start(temperature=1)
        flow.step(0.1)
        self.assertClose(flow.boundary_force("all"), (-3, 0), 1e-6)
        self.assertClose(flow.boundary_torque("all"), [1.5], 1e-6)

    def test_a_law_sees_scalars_that_were_added_after_it(self):
        flow = stepper()
        flow.set_scalar_diffusivity_law(0, lambda x, t, scalars: scalars[:, 1])
        salt = flow.add_scalar("salt")
        view = flow.scalar_field(salt)
        flow.add_scalar("dye")
        flow.overwrite_scalar(salt, 4)
        flow.set_boundary_temperature("all", lambda x, t: x[:, 0])
        settle(flow)
        self.assertClose(view.values, 4, 1e-6)
        self.assertClose(flow.boundary_heat_flux("xmax"), 4, 1e-5)
        self.assertClose(flow.wall_flux(0, "xmax").evaluate([[1, 0.5]]), 4, 1e-4)

    def test_the_error_in_time_is_as_asked(self):
        flow = stepper(2)
        flow.set_time_error(1e-6)
        flow.set_heat_source(lambda x, t: np.cos(t))
        flow.start(temperature=1)
        while flow.time < 2:
            flow.step_towards(1, 2)
        self.assertClose(flow.temperature.values, 1 + np.sin(2), 2e-5)

    def test_a_state_comes_back_from_memory_and_from_a_file(self):
        flow, path = stepper(), self.folder() / "state.lbq"
        flow.push_level(0.5, temperature=lambda x, t: t + x[:, 0])
        snapshot = lbq.Snapshot(flow)
        flow.write_checkpoint(path)
        flow.overwrite_field(lbq.Quantity.TEMPERATURE, 9)
        self.assertClose(flow.temperature.integral(), 9)
        flow.restore(snapshot)
        finer = stepper(3, degree=3)
        self.assertClose(finer.start_from_checkpoint(0, path), 0)
        self.assertClose([flow.temperature.integral(), finer.temperature.integral()], 1)
