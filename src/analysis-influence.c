#include "analysis-influence.h"

#include <string.h>

#include "linalg.h"

void influence_sums(int n, const double *l, const double *active, int squares, double *columns,
                    double *rows) {
  memset(rows, 0, n * sizeof(double));
  for (int j = 0; j < n; j++) {
    const double *column = l + cell(0, j, n);
    double sum = 0;
    for (int i = 0; active[j] != 0 && i < n; i++) {
      const double term = active[i] * column[i] * (squares ? column[i] : 1);
      sum += term;
      rows[i] += term;
    }
    columns[j] = sum;
  }
}

void influence_fields(int n, const double *l, const double *active, int squares, double epsilon,
                      double undefined, double *out) {
  double *columns = workspace(n, 1);
  double *rows = workspace(n, 1);
  influence_sums(n, l, active, squares, columns, rows);
  for (int j = 0; j < n; j++) {
    R_CheckUserInterrupt();
    for (int i = 0; i < n; i++) {
      const double left = epsilon == 0 ? 1 : 1 - epsilon * l[cell(j, i, n)];
      const int defined = active[i] != 0 && active[j] != 0 && left > 0;
      out[cell(i, j, n)] =
          defined ? columns[i] * rows[j] / (squares ? left * left : left) : undefined;
    }
  }
}
