#ifndef KEYSECTORS_TABLE_FLOWS_H
#define KEYSECTORS_TABLE_FLOWS_H

/* A square matrix of flows. Dense: `values` by column, and `rows` is NULL. Sparse: column j is
 * `values[starts[j]]` to `values[starts[j + 1] - 1]`, with the row of each in `rows`. */
typedef struct {
  int n;
  const double *values;
  const int *rows;
  const int *starts;
} Flows;

/* One pass over the flows. Overwrites n values in each output; `sizes` sums the absolute values
 * of each column. A cell that is not finite makes its column's size not finite. */
void flow_sums(const Flows *z, double *rows, double *columns, double *sizes, double *diagonal);

/* Overwrites `out` with Z v, or with Z' v when `transpose` is set. */
void flow_product(const Flows *z, int transpose, const double *v, double *out);

/* Overwrites the dense n x n `out` with the flows, each divided by the divisor of its column, or
 * of its row when `by_row` is set. */
void flow_coefficients(const Flows *z, const double *divisor, int by_row, double *out);

#endif
