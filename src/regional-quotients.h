#ifndef KEYSECTORS_REGIONAL_QUOTIENTS_H
#define KEYSECTORS_REGIONAL_QUOTIENTS_H

/* In the order of R's `quotient_methods`. */
typedef enum { SLQ, CILQ, RLQ, FLQ, AFLQ, MFLQ, TWO_DIMENSIONAL, NATIONAL } QuotientMethod;

typedef struct {
  QuotientMethod method;
  double delta;  /* Flegg's exponent of the region's size */
  double strong; /* the SLQ from which a buyer is strong */
  double weak;   /* the SLQ up to which a buyer is weak */
  double alpha;  /* 2D-LQ's exponent of the seller's SLQ */
  double beta;   /* 2D-LQ's exponent of the buyer's share of the nation */
  int cap;       /* whether strong buyers' quotients are capped at 1, as all others' are */
} QuotientRule;

/* Overwrites the n x n `out` with the quotients of a region that has the share `size` of the nation
 * and the simple quotients `slq`. A sector whose SLQ is 0 gets a zero row and column. Unless
 * `flows` is NULL, the quotients are multiplied by them and by each buyer's `scale`, which makes
 * them the region's flows. */
void location_quotients(const QuotientRule *rule, int n, const double *slq, double size,
                        const double *flows, const double *scale, double *out);

#endif
