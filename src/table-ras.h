#ifndef KEYSECTORS_TABLE_RAS_H
#define KEYSECTORS_TABLE_RAS_H

/* An m x n matrix, dense or sparse, stored as `Flows` are. */
typedef struct {
  int m;
  int n;
  const double *values;
  const int *rows;
  const int *starts;
} Cells;

/* Scales the rows and columns of `x` until they add up to their totals, dividing the negative cells
 * by the factors that multiply the positive ones. Overwrites `out`, which is stored as `x->values`
 * and may be that same array, with the last round's cells. Returns whether, within `most` rounds,
 * every gap fell to `tolerance` times the sum of the absolute values in its row. Gives its
 * workspace back, so it may be called in a loop. Can be interrupted. */
int ras_scale(const Cells *x, const double *row_totals, const double *column_totals,
              double tolerance, int most, double *out);

#endif
