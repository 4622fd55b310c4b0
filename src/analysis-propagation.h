#ifndef KEYSECTORS_ANALYSIS_PROPAGATION_H
#define KEYSECTORS_ANALYSIS_PROPAGATION_H

#include "multiply.h"

/* M = L - I, as the n x n inverse and M's own diagonal, which keeps digits that L's has lost. A
 * sector with x = 0 is inactive. A cell of M that is not above `noise` is no chain. */
typedef struct {
  int n;
  const double *l;
  const double *diagonal;
  const double *x;
  double noise;
} Chains;

/* Overwrites the n x n `out` with V = L M / M, cell by cell, and `missing` where there is no
 * chain. */
void propagation_lengths(Job *job, const Chains *m, double missing, double *out);

/* Overwrites the n x n `out` with F = (M + G - I) / 2, and `missing` for inactive sectors. */
void linkage_strength(const Chains *m, double missing, double *out);

/* The chains whose strength is at least `threshold`, by buyer and then seller. Returns their
 * number. Unless `from` is NULL, overwrites that many sellers and buyers (from 1) and strengths. */
double strong_chains(const Chains *m, double threshold, int *from, int *to, double *strength);

/* V for one seller and buyer (from 0) that a chain links. */
double chain_length(const Chains *m, int seller, int buyer);

#endif
