"""Callbacks, their exceptions, and warnings."""

import gc
import signal
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import leraybq as lbq
from support import Case, stepper


class Callbacks(Case):
    def test_an_exception_comes_back_as_itself_and_costs_no_state(self):
        flow = stepper()
        for error in ZeroDivisionError("mine"), KeyboardInterrupt(), SystemExit(3):

            def fail(*arguments):
                raise error

            for setter in flow.set_force, flow.set_viscosity_law:
                setter(fail)
                with self.assertRaises(type(error)) as caught:
                    flow.step(0.1)
                self.assertIs(caught.exception, error)
                setter(None)
        self.assertEqual(flow.step_count, 0)
        flow.step(0.1)

    def test_a_signal_during_the_librarys_own_work_is_never_lost(self):
        """The timer mostly strikes in C, so that its handler runs as the next callback begins."""
        before = signal.signal(signal.SIGALRM, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGALRM, before)
        flow = stepper(12)
        flow.set_heat_source(1)
        flow.set_force((0, 1))
        gc.collect()  # Python drops what a signal raises in a finaliser
        for delay in np.linspace(0.001, 0.01, 20):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, delay)
                for _ in range(500):
                    flow.step(0.1)
        self.assertClose(flow.temperature.values, flow.time, 1e-5)  # T' = 1 in every step

    def test_the_handlers_of_signals_stay_as_they_were(self):
        before = signal.getsignal(signal.SIGINT)
        stepper().start(temperature=lambda x, t: 1)
        self.assertIs(signal.getsignal(signal.SIGINT), before)

    def test_a_callback_may_read_its_stepper_but_not_change_it(self):
        flow = stepper()
        flow.start(temperature=2)
        flow.set_heat_source(lambda x, t: flow.temperature.evaluate(x))
        flow.step(0.5)
        self.assertClose(flow.temperature.values, 3, 1e-6)
        flow.set_heat_source(lambda x, t: flow.set_viscosity(2))
        self.assertRaises(lbq.StateError, flow.step, 0.5)

    def test_a_callback_lives_until_another_takes_its_place(self):
        flow, references = stepper(), []
        for side, value in ("xmin", 5), ("xmax", 1), ("xmin", 0):
            def temperature(x, t, value=value):
                return value

            references.append(weakref.ref(temperature))
            flow.set_boundary_temperature(side, temperature)
        del temperature
        self.assertEqual([bool(reference()) for reference in references], [False, True, True])
        flow.step(1e9)
        self.assertClose(flow.temperature.values, flow.space.points[:, 0], 1e-6)

    def test_threads_keep_their_own_exceptions(self):
        def run(divisor):
            flow = stepper()
            flow.set_heat_source(lambda x, t: 1 / divisor)
            for _ in range(10):
                flow.step(0.1)
            return flow.temperature.integral()

        with ThreadPoolExecutor(2) as pool:
            runs = [pool.submit(run, divisor) for divisor in (1, 0, 2, 0)]
        self.assertClose([run.result() for run in runs[::2]], [1, 0.5], 1e-6)
        self.assertIsInstance(runs[3].exception(), ZeroDivisionError)

    def test_a_warning_is_issued_once_after_each_start_at_the_callers_line(self):
        flow = stepper()
        flow.set_buoyancy(1e4)
        flow.set_viscosity(1e-4)
        flow.set_diffusivity(1e-4)
        for _ in range(2):
            flow.start(temperature=lambda x, t: x[:, 1] + 0.01 * x[:, 0])
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                for _ in range(3):
                    flow.step(0.1)
            self.assertEqual([str(each.message) for each in caught], flow.warnings)
            self.assertIn("stratification", flow.warnings[0])
            self.assertEqual((caught[0].category, caught[0].filename), (lbq.FlowWarning, __file__))
