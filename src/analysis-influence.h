#ifndef KEYSECTORS_ANALYSIS_INFLUENCE_H
#define KEYSECTORS_ANALYSIS_INFLUENCE_H

/* Overwrites `columns` and `rows` with the sums of the cells of the n x n `l`, squared first when
 * `squares` is set, over the sectors whose `active` is not 0. */
void influence_sums(int n, const double *l, const double *active, int squares, double *columns,
                    double *rows);

/* Overwrites the n x n `out` with the size of the field of each coefficient, for a change of
 * `epsilon`. A cell is `undefined` for an inactive sector and beyond the singular change. */
void influence_fields(int n, const double *l, const double *active, int squares, double epsilon,
                      double undefined, double *out);

#endif
