#include "analysis-consensus.h"

#include <math.h>

#include "linalg.h"

/* Scores are indices, so their rounding error does not shrink to nothing with them. */
static int tied(double higher, double lower) {
  return higher == lower || higher - lower <= 1e-14 + 1e-10 * fmin(fabs(higher), fabs(lower));
}

void score_ranks(int n, int count, const double *scores, double *ranks) {
  double *sorted = workspace(n, 1);
  int *sectors = (int *)R_alloc(n, sizeof(int));
  for (int j = 0; j < count; j++) {
    R_CheckUserInterrupt();
    double *column = ranks + cell(0, j, n);
    int known = 0;
    for (int i = 0; i < n; i++) {
      column[i] = scores[cell(i, j, n)];
      if (!isnan(column[i])) {
        sorted[known] = column[i];
        sectors[known++] = i;
      }
    }
    revsort(sorted, sectors, known);
    for (int first = 0, end = 0; first < known; first = end) {
      while (end < known && tied(sorted[first], sorted[end])) {
        end++;
      }
      for (int at = first; at < end; at++) {
        column[sectors[at]] = (first + end + 1) / 2.0;
      }
    }
  }
}
