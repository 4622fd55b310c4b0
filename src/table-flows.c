#include "table-flows.h"

#include <math.h>
#include <string.h>

#include "linalg.h"

/* Two lanes let the compiler use vector instructions without reordering a sum. */
static void add_column(int n, const double *restrict column, double *restrict rows, double *sum,
                       double *size) {
  double sums[2] = {0, 0};
  double sizes[2] = {0, 0};
  int i = 0;
  for (; i + 2 <= n; i += 2) {
    for (int lane = 0; lane < 2; lane++) {
      rows[i + lane] += column[i + lane];
      sums[lane] += column[i + lane];
      sizes[lane] += fabs(column[i + lane]);
    }
  }
  const double last = i < n ? column[i] : 0;
  rows[n - 1] += last;
  *sum = sums[0] + sums[1] + last;
  *size = sizes[0] + sizes[1] + fabs(last);
}

void flow_sums(const Flows *z, double *rows, double *columns, double *sizes, double *diagonal) {
  const int n = z->n;
  memset(rows, 0, n * sizeof(double));
  for (int j = 0; j < n; j++) {
    if (z->rows == NULL) {
      add_column(n, z->values + cell(0, j, n), rows, columns + j, sizes + j);
      diagonal[j] = z->values[cell(j, j, n)];
      continue;
    }
    columns[j] = sizes[j] = diagonal[j] = 0;
    for (int at = z->starts[j]; at < z->starts[j + 1]; at++) {
      rows[z->rows[at]] += z->values[at];
      columns[j] += z->values[at];
      sizes[j] += fabs(z->values[at]);
      if (z->rows[at] == j) {
        diagonal[j] = z->values[at];
      }
    }
  }
}

void flow_product(const Flows *z, int transpose, const double *v, double *out) {
  const int n = z->n;
  if (z->rows == NULL) {
    matrix_vector(transpose, n, n, z->values, n, v, out);
    return;
  }
  memset(out, 0, n * sizeof(double));
  for (int j = 0; j < n; j++) {
    const int end = z->starts[j + 1];
    if (transpose) {
      double sum = 0;
      for (int at = z->starts[j]; at < end; at++) {
        sum += z->values[at] * v[z->rows[at]];
      }
      out[j] = sum;
    } else {
      for (int at = z->starts[j]; at < end; at++) {
        out[z->rows[at]] += z->values[at] * v[j];
      }
    }
  }
}

void flow_coefficients(const Flows *z, const double *divisor, int by_row, double *out) {
  const int n = z->n;
  for (int j = 0; j < n; j++) {
    double *column = out + cell(0, j, n);
    if (z->rows == NULL) {
      const double *flows = z->values + cell(0, j, n);
      for (int i = 0; i < n; i++) {
        column[i] = flows[i] / divisor[by_row ? i : j];
      }
      continue;
    }
    memset(column, 0, n * sizeof(double));
    for (int at = z->starts[j]; at < z->starts[j + 1]; at++) {
      column[z->rows[at]] = z->values[at] / divisor[by_row ? z->rows[at] : j];
    }
  }
}
