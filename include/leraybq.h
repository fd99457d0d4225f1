/* libleraybq: buoyant incompressible flow with Leray regularisation.
 *
 * Rules that hold for every function:
 * - A call that can fail returns a status; lbq_error_message() then names the cause.
 * - A failed call leaves its handles as they were, and a failed creation gives NULL.
 * - Handles are reference-counted: destroy each that you created once, in any order.
 *   Destroying NULL does nothing, and a query without a status gives 0 or NULL for NULL.
 * - Arrays and strings stay the caller's. They are copied, and never kept.
 * - Distinct handles work from distinct threads, and may share a mesh and its spaces.
 * - The library never prints, exits, or changes the state of the process. */
#ifndef LERAYBQ_H
#define LERAYBQ_H

#include "leraybq/average.h"
#include "leraybq/base.h"
#include "leraybq/checkpoint.h"
#include "leraybq/diagnostics.h"
#include "leraybq/field.h"
#include "leraybq/filter.h"
#include "leraybq/grid.h"
#include "leraybq/helmholtz.h"
#include "leraybq/indicator.h"
#include "leraybq/mesh.h"
#include "leraybq/output.h"
#include "leraybq/physics.h"
#include "leraybq/space.h"
#include "leraybq/stepper.h"

#endif
