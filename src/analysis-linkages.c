#include "analysis-linkages.h"

#include <math.h>
#include <string.h>

#include "linalg.h"

void dispersion(int n, const double *l, const double *x, int ghosh, double *columns, double *rows) {
  double *active = workspace(n, 1);
  double *weights = workspace(n, 1);
  double *row_means = workspace(n, 1);
  const double scale = largest(n, x);
  double count = 0;
  for (int i = 0; i < n; i++) {
    active[i] = x[i] > 0;
    weights[i] = ghosh ? x[i] / scale : active[i];
    count += active[i];
  }
  matrix_vector(0, n, n, l, n, weights, row_means);
  for (int i = 0; i < n; i++) {
    row_means[i] /= count;
  }
  memset(rows, 0, n * sizeof(double));
  for (int j = 0; j < n; j++) {
    const double *column = l + cell(0, j, n);
    const double mean = dot(n, column, active) / count;
    double squares = 0;
    for (int i = 0; active[j] != 0 && i < n; i++) {
      const double down = column[i] - mean;
      const double across = column[i] * weights[j] - row_means[i];
      squares += active[i] * down * down;
      rows[i] += across * across;
    }
    columns[j] = sqrt(squares / (count - 1)) / mean;
  }
  for (int i = 0; i < n; i++) {
    rows[i] = sqrt(rows[i] / (count - 1)) / row_means[i];
  }
}
