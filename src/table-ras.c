#include "table-ras.h"

#include <math.h>

#include "linalg.h"

/* A figure for the positive cells of a row or column, and one for its negative cells. */
typedef struct {
  double plus;
  double minus;
} Signed;

/* The stored cells of one column; `rows` is NULL when it is dense. */
typedef struct {
  size_t first;
  int count;
  const double *values;
  const int *rows;
} Column;

static Column column_of(const Cells *x, int j) {
  if (x->rows == NULL) {
    return (Column){cell(0, j, x->m), x->m, x->values + cell(0, j, x->m), NULL};
  }
  const int first = x->starts[j];
  return (Column){first, x->starts[j + 1] - first, x->values + first, x->rows + first};
}

static inline int row_of(const Column *column, int k) {
  return column->rows == NULL ? k : column->rows[k];
}

/* The factor r and its inverse that solve r plus - minus / r = total, each from the root that does
 * not cancel. A side without cells gets 0, so a total of 0 never divides by it. */
static Signed factors_for(Signed sums, double total) {
  if (sums.minus == 0) {
    return (Signed){total > 0 && sums.plus > 0 ? total / sums.plus : 0, 0};
  }
  if (sums.plus == 0) {
    return (Signed){0, total < 0 ? -total / sums.minus : 0};
  }
  const double side = (fabs(total) + hypot(total, 2 * sqrt(sums.plus) * sqrt(sums.minus))) / 2;
  return total >= 0 ? (Signed){side / sums.plus, sums.plus / side}
                    : (Signed){sums.minus / side, side / sums.minus};
}

static int meets(Signed sums, Signed factors, double total, double tolerance) {
  const double plus = sums.plus * factors.plus;
  const double minus = sums.minus * factors.minus;
  return isfinite(plus + minus) && fabs(plus - minus - total) <= tolerance * (plus + minus);
}

/* The same two figures for every row, apart, so that a loop can run along one of them. */
typedef struct {
  double *plus;
  double *minus;
} RowFigures;

static Signed figures_at(RowFigures x, int i) {
  return (Signed){x.plus[i], x.minus[i]};
}

static int is_dense_and_unsigned(const Column *column) {
  int negative = 0;
  for (int k = 0; column->rows == NULL && k < column->count; k++) {
    negative |= column->values[k] < 0;
  }
  return column->rows == NULL && !negative;
}

static Signed scaled_sums(const Column *column, int plain, RowFigures r) {
  Signed sums = {0, 0};
  int k = 0;
  /* Four lanes let the compiler use vector instructions without reordering a sum. */
  double lanes[4] = {0, 0, 0, 0};
  for (; plain && k + 4 <= column->count; k += 4) {
    for (int lane = 0; lane < 4; lane++) {
      lanes[lane] += column->values[k + lane] * r.plus[k + lane];
    }
  }
  sums.plus = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  for (; k < column->count; k++) {
    const double value = column->values[k];
    if (value >= 0) {
      sums.plus += value * r.plus[row_of(column, k)];
    } else {
      sums.minus -= value * r.minus[row_of(column, k)];
    }
  }
  return sums;
}

static void add_to_rows(const Column *column, int plain, Signed s, RowFigures sums) {
  if (plain) {
    add_multiple(column->count, s.plus, column->values, sums.plus);
    return;
  }
  for (int k = 0; k < column->count; k++) {
    const double value = column->values[k];
    if (value >= 0) {
      sums.plus[row_of(column, k)] += value * s.plus;
    } else {
      sums.minus[row_of(column, k)] -= value * s.minus;
    }
  }
}

static void apply_factors(const Cells *x, RowFigures r, const Signed *s, double *out) {
  for (int j = 0; j < x->n; j++) {
    const Column column = column_of(x, j);
    for (int k = 0; k < column.count; k++) {
      const double value = column.values[k];
      const Signed row = figures_at(r, row_of(&column, k));
      out[column.first + k] =
          value >= 0 ? value * row.plus * s[j].plus : value * row.minus * s[j].minus + 0.0;
    }
  }
}

int ras_scale(const Cells *x, const double *row_totals, const double *column_totals,
              double tolerance, int most, double *out) {
  const void *mark = vmaxget();
  const RowFigures r = {workspace(x->m, 1), workspace(x->m, 1)};
  const RowFigures sums = {workspace(x->m, 1), workspace(x->m, 1)};
  Signed *s = (Signed *)R_alloc(x->n, sizeof(Signed));
  int *plain = (int *)R_alloc(x->n, sizeof(int));
  for (int j = 0; j < x->n; j++) {
    const Column column = column_of(x, j);
    plain[j] = is_dense_and_unsigned(&column);
  }
  for (int i = 0; i < x->m; i++) {
    r.plus[i] = r.minus[i] = 1;
  }
  int met = 0;
  size_t unchecked = 0;
  for (int round = 1;; round++) {
    for (int i = 0; i < x->m; i++) {
      sums.plus[i] = sums.minus[i] = 0;
    }
    /* A column is fitted and added to the rows while it is in the cache: one pass a round. */
    int columns_met = 1;
    for (int j = 0; j < x->n; j++) {
      const Column column = column_of(x, j);
      const Signed scaled = scaled_sums(&column, plain[j], r);
      s[j] = factors_for(scaled, column_totals[j]);
      columns_met &= meets(scaled, s[j], column_totals[j], tolerance);
      add_to_rows(&column, plain[j], s[j], sums);
      unchecked += (size_t)column.count + 1;
    }
    met = columns_met;
    for (int i = 0; met && i < x->m; i++) {
      met = meets(figures_at(sums, i), figures_at(r, i), row_totals[i], tolerance);
    }
    if (met || !columns_met || round >= most) {
      break;
    }
    for (int i = 0; i < x->m; i++) {
      const Signed factors = factors_for(figures_at(sums, i), row_totals[i]);
      r.plus[i] = factors.plus;
      r.minus[i] = factors.minus;
    }
    if (unchecked > 10000000) {
      unchecked = 0;
      R_CheckUserInterrupt();
    }
  }
  apply_factors(x, r, s, out);
  vmaxset(mark);
  return met;
}
