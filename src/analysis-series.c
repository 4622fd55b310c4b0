#include "analysis-series.h"

#include "linalg.h"

void power_series(const Coefficients *c, const double *v, int rounds, double *out) {
  const int n = c->z.n;
  copy_block(n, 1, v, n, out, n);
  for (int round = 0; round < rounds; round++) {
    R_CheckUserInterrupt();
    apply_coefficients(c, out + cell(0, round, n), out + cell(0, round + 1, n));
  }
}
