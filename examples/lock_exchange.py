"""Cold and warm water slide past each other. Then draw it: python3 -m leraybq plot ."""
import numpy as np
import leraybq as lbq

flow = lbq.Stepper(lbq.Space(lbq.Mesh.box(size=(8, 1), cells=(80, 40)), degree=2))
flow.set_viscosity(1e-3)
flow.set_diffusivity(1e-3)
flow.set_buoyancy(4)
flow.start(temperature=lambda x, t: 1.25 + 0.25 * np.tanh((x[:, 0] - 4) / 0.05))
series = lbq.Series("fields.pvd")
for end in 1, 2, 3, 4:
    while flow.time < end:
        flow.step_towards(0.02, end)
    series.write(flow)
    print(f"t = {flow.time:g}  kinetic energy = {flow.velocity.norm() ** 2 / 2:.4f}")
