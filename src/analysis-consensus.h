#ifndef KEYSECTORS_ANALYSIS_CONSENSUS_H
#define KEYSECTORS_ANALYSIS_CONSENSUS_H

/* Overwrites the n x count `ranks` with the ranks within each column of `scores`, 1 for the
 * highest. Scores that differ by rounding error share the mean of their ranks, and one that is not
 * a number is copied. */
void score_ranks(int n, int count, const double *scores, double *ranks);

#endif
