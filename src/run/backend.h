/* Whether a case runs in one process or on MPI ranks. */
#ifndef COMMAND_BACKEND_H
#define COMMAND_BACKEND_H

#include "../case/case.h"

/* Joins the ranks if the case, which may be incomplete or faulty, asks for PETSc. */
bool start_backend(const flow_case *setup);

/* Refuses to run as one of several MPI processes when the case names no back end. */
bool check_launch(const flow_case *setup);

#endif
