#ifndef KEYSECTORS_READ_SUMS_H
#define KEYSECTORS_READ_SUMS_H

/* Finds the lines that are sums of their neighbours.
 *
 * `x` holds `lines` columns of `cells` finite figures, rounded to `unit`. For each line k that is
 * not yet marked in `reach` (0), and that is the sum of the unmarked lines from k + step up to some
 * line j, sets reach[k] to j + 1. `step` is -1 for totals after their parts and 1 for totals before
 * them. A copy counts as a total of one part. `work` holds lines + 2 * cells doubles. */
void mark_sums(const double *x, int cells, int lines, double unit, int step, int *reach,
               double *work);

#endif
