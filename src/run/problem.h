/* A case made ready to step. */
#ifndef COMMAND_PROBLEM_H
#define COMMAND_PROBLEM_H

#include "../case/case.h"

typedef struct {
    flow_case *setup;
    lbq_mesh *mesh;
    int degree;
    lbq_space *space, *pressure_space;
    lbq_stepper *stepper;
    struct field_choice *choice; /* of the fields to write */
} flow_problem;

/* Makes the mesh, the spaces and a stepper with all of the case's settings. */
bool build_problem(flow_case *setup, flow_problem **problem);

/* Gives the stepper a level from [initial]: the first if `dt` is zero, else the one after it. */
bool give_initial_level(const flow_problem *problem, double dt);

#endif
