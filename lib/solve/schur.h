/* The Cahouet-Chabard inverse of the Schur complement S = B A^-1 B^T, for a continuous pressure:
 *
 *     S^-1 ~ mass K^-1 + viscosity M^-1
 *
 * K and M are the pressure's stiffness and mass matrices, and the viscosity may vary in space. */
#ifndef LBQ_SOLVE_SCHUR_H
#define LBQ_SOLVE_SCHUR_H

#include "linalg/factor.h"
#include "solve/system.h"

/* K overrates B M^-1 B^T; this centres the eigenvalues on those of the velocity block. */
#define LBQ_LAPLACIAN_WEIGHT 1.25

typedef struct {
    lbq_factor *laplacian;
    lbq_matrix inverse_mass; /* approximate, on the pattern of M */
    double *viscosities;     /* at each pressure node, with grad-div */
    double *stiffnesses; /* the sum of the velocity's diagonals around it, for a viscosity of one */
    double *roots;       /* of the viscosity that is in use */
    double *scaled, *product; /* work */
} lbq_schur;

/* The caller destroys `laplacian`, also after a failure. */
lbq_status lbq_schur_init(lbq_schur *schur, lbq_pool *pool, const lbq_system *system, int threads);

/* The viscosity around a pressure node, without grad-div. */
double lbq_schur_viscosity(const lbq_system *system, int32_t node);

/* Reads the viscosity off the system's present matrix. */
void lbq_schur_update(const lbq_worker *worker, const lbq_schur *schur, const lbq_system *system);

/* Convection damps short waves as viscosity does. This adds as much of that as incomplete factors
 * found it to add to the pivot of each velocity node. */
void lbq_schur_convect(const lbq_worker *worker, const lbq_schur *schur, const lbq_system *system,
                       const double *added);

/* p = -S^-1 r, where each worker has written its share of r. It ends in a barrier. */
void lbq_schur_apply(lbq_worker *worker, const lbq_schur *schur, const lbq_system *system,
                     const double *r, double *p);

#endif
