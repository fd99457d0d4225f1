"""The examples, run as a user would."""

import importlib.util
import subprocess
import sys
import unittest

from support import ROOT, Case


class Examples(Case):
    def last_number(self, name, *words):
        command = [sys.executable, ROOT / "examples" / name, *words]
        done = subprocess.run(command, cwd=self.folder(), capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("Warning", done.stderr)
        return float(done.stdout.split()[-1])

    def test_the_lock_exchange_has_the_energy_of_a_spectral_solution(self):
        self.assertLessEqual((ROOT / "examples" / "lock_exchange.py").read_text().count("\n"), 15)
        self.assertClose(self.last_number("lock_exchange.py"), 0.74756, 0.004)

    @unittest.skipUnless(importlib.util.find_spec("dolfinx"), "python3-dolfinx is not installed")
    def test_the_filter_keeps_the_vortex_of_a_dolfinx_solver_closer_to_the_exact_one(self):
        plain, filtered = (self.last_number("dolfinx_host.py", chi, "100") for chi in ("0", "0.1"))
        self.assertLess(filtered, plain / 2)
