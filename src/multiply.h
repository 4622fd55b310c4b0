#ifndef KEYSECTORS_MULTIPLY_H
#define KEYSECTORS_MULTIPLY_H

/* A long run of matrix products: how to cut them up, and how far they have come. */
typedef struct {
  int tuned_blas; /* Whether the BLAS blocks for the cache by itself. */
  double total;   /* The floating-point operations of the whole job. */
  void (*report)(void *context, double share); /* Called between blocks; may not return. */
  void *context;
  double done;
  double reported;
} Job;

/* Adds A B to the m x n `c`, where A is m x k. `c` may not overlap A or B. Can be interrupted. */
void multiply_add(Job *job, int m, int n, int k, const double *a, int lda, const double *b, int ldb,
                  double *c, int ldc);

#endif
