#ifndef KEYSECTORS_UNCERTAINTY_INTERVALS_H
#define KEYSECTORS_UNCERTAINTY_INTERVALS_H

/* Overwrites `lower` and `upper` with the values that cut off the share `tail` at either end of
 * each row of the n x count `draws`. They are values of the row, taken outwards, among those that
 * are numbers; a row without any gets `undefined`. */
void row_intervals(int n, int count, const double *draws, double tail, double undefined,
                   double *lower, double *upper);

#endif
