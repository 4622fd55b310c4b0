#ifndef KEYSECTORS_ANALYSIS_SOLVE_H
#define KEYSECTORS_ANALYSIS_SOLVE_H

#include "table-flows.h"

/* A matrix of coefficients C that is never formed: C v = (Z (v / inner)) / outer, with Z' in the
 * place of Z when `transpose` is set. With output as one divisor and ones as the other, that is A,
 * B or their transposes. `spare` holds n values. */
typedef struct {
  Flows z;
  int transpose;
  const double *inner;
  const double *outer;
  int tuned_blas;
  double *spare;
} Coefficients;

/* Overwrites `out` with C v. */
void apply_coefficients(const Coefficients *c, const double *v, double *out);

/* Overwrites `y` with the solution of y = b + C y, by restarted GMRES. Returns 1 when the true
 * residual is down to rounding error, and 0 when it is not after `most` products with C. */
int solve_iteratively(const Coefficients *c, const double *b, int most, double *y);

#endif
