/* The whole state of a stepper, with the parts that users cannot see. */
#ifndef TESTS_SUPPORT_STATES_H
#define TESTS_SUPPORT_STATES_H

#include "flow/state.h"
#include "support/flows.h"

/* A kept copy of its progress and its numbers. */
lbq_state state_of(const lbq_stepper *stepper);

/* Whether the stepper has that state, bit for bit. */
bool has_state(const lbq_stepper *stepper, lbq_state state);

/* Component c of array a becomes (1 + (a + 1) x / 9 - (c + 2) y / 5 + z / 7)^k, where k is its
 * degree. With periodic sides, which must lie along x, the term in x is left out. */
void fill_with_polynomials(lbq_stepper *stepper);

/* A buoyant flow that is stirred at the start, and so is fastest then. */
flow stirred_flow(lbq_mesh *mesh, const variant *kind, lbq_method method);

/* Goes on to the level `last`, with steps whose sizes vary and depend on their number alone. */
flow run_unevenly(flow f, int64_t last);

#endif
