#ifndef KEYSECTORS_ANALYSIS_INVERSE_H
#define KEYSECTORS_ANALYSIS_INVERSE_H

#include "multiply.h"
#include "table-flows.h"

/* Overwrites the n x n coefficients `a` with (I - A)^-1, by block elimination without pivoting.
 * That is stable when |A| is productive; for A >= 0 it only adds, so small cells keep their digits
 * and zeros stay zeros. Returns 0 at a pivot that is not positive, which for A >= 0 proves that A
 * is not productive. */
int leontief_by_blocks(Job *job, int n, double *a);

/* The same for any A, with pivoting. Cells that no chain reaches are exactly 0. Returns 0 when
 * I - A is singular. */
int leontief_by_pivoting(int n, double *a);

/* Overwrites `out` with the sum of L[k, i] A[i, k] over i != k, for each sector k: what comes back
 * to a sector through others. It equals L[k, k] (1 - A[k, k]) - 1, without the cancellation. */
void returning_chains(const Flows *z, const double *divisor, const double *l, double *out);

/* Overwrites `out` with L V, or L' V when `transpose` is set, leaving out L's diagonal. V and `out`
 * are n x count. */
void off_diagonal_product(int n, const double *l, int transpose, int count, const double *v,
                          double *out);

/* Overwrites `out` with G, the inverse L scaled by output. An inactive sector has x = 0. */
void ghosh_from_leontief(int n, const double *l, const double *x, double *out);

/* A cell of G off its diagonal. */
static inline double ghosh_cell(double l, double x_seller, double x_buyer) {
  return x_seller > 0 ? l * (x_buyer / x_seller) : 0;
}

#endif
