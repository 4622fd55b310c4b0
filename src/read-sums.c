#include "read-sums.h"

#include <math.h>
#include <stddef.h>

/* How far a line is from a sum of so many parts, or infinity when rounding cannot explain it. One
 * cell in twenty may be wrong, as long as the line is close as a whole. */
static double misfit(const double *line, const double *sum, const double *bulk, int cells,
                     double unit, int parts) {
  const double rounding = 0.5 * unit * fmin(parts + 1.0, 3 * sqrt(parts + 1.0));
  double gap = 0;
  double size = 0;
  int filled = 0;
  int wrong = 0;
  for (int i = 0; i < cells; i++) {
    const double off = fabs(line[i] - sum[i]);
    gap += off;
    size += fabs(line[i]);
    filled += line[i] != 0;
    wrong += off > rounding + 1e-5 * bulk[i];
  }
  const int spare = parts > 1 ? filled / 20 : 0;
  return wrong <= spare && gap <= (filled > 5 ? 0.05 : 0.01) * size ? gap : INFINITY;
}

void mark_sums(const double *x, int cells, int lines, double unit, int step, int *reach,
               double *work) {
  double *sizes = work;
  double *sum = work + lines;
  double *bulk = sum + cells;
  for (int k = 0; k < lines; k++) {
    sizes[k] = 0;
    for (int i = 0; i < cells; i++) {
      sizes[k] += fabs(x[(size_t)k * cells + i]);
    }
  }
  for (int k = step < 0 ? 0 : lines - 1; k >= 0 && k < lines; k -= step) {
    if (reach[k] != 0 || sizes[k] == 0) {
      continue;
    }
    for (int i = 0; i < cells; i++) {
      sum[i] = bulk[i] = 0;
    }
    double best = INFINITY;
    double taken = 0;
    int parts = 0;
    /* Parts of both signs can be larger than their total, but not by this much. */
    for (int j = k + step; j >= 0 && j < lines && taken <= 4 * sizes[k]; j += step) {
      if (reach[j] != 0 || sizes[j] == 0) {
        continue;
      }
      for (int i = 0; i < cells; i++) {
        sum[i] += x[(size_t)j * cells + i];
        bulk[i] += fabs(x[(size_t)j * cells + i]);
      }
      taken += sizes[j];
      parts++;
      if (taken < 0.9 * sizes[k]) {
        continue;
      }
      const double gap = misfit(x + (size_t)k * cells, sum, bulk, cells, unit, parts);
      if (gap < best) {
        best = gap;
        reach[k] = j + 1;
      }
    }
  }
}
