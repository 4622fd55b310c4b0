#ifndef KEYSECTORS_ANALYSIS_SERIES_H
#define KEYSECTORS_ANALYSIS_SERIES_H

#include "analysis-solve.h"

/* Overwrites the n x (rounds + 1) `out` with v, C v, C^2 v and so on. */
void power_series(const Coefficients *c, const double *v, int rounds, double *out);

#endif
