#include "uncertainty-intervals.h"

#include <math.h>

#include "linalg.h"

void row_intervals(int n, int count, const double *draws, double tail, double undefined,
                   double *lower, double *upper) {
  double *row = workspace(count, 1);
  for (int i = 0; i < n; i++) {
    R_CheckUserInterrupt();
    int known = 0;
    for (int j = 0; j < count; j++) {
      row[known] = draws[cell(i, j, n)];
      known += !isnan(row[known]);
    }
    lower[i] = upper[i] = undefined;
    if (known > 0) {
      const int beyond = (int)fmax(ceil(tail * known - 1e-7) - 1, 0);
      rPsort(row, known, beyond);
      lower[i] = row[beyond];
      rPsort(row, known, known - 1 - beyond);
      upper[i] = row[known - 1 - beyond];
    }
  }
}
