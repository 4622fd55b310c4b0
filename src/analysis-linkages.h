#ifndef KEYSECTORS_ANALYSIS_LINKAGES_H
#define KEYSECTORS_ANALYSIS_LINKAGES_H

/* Overwrites `columns` and `rows` with the coefficients of variation of the n x n `l`, over the
 * sectors whose x is positive and with one less than their number as divisor. With `ghosh` set,
 * the rows are those of L scaled by x, which vary as the rows of G do. */
void dispersion(int n, const double *l, const double *x, int ghosh, double *columns, double *rows);

#endif
