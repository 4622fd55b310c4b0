#include "multiply.h"

#include "linalg.h"

enum { TILE_ROWS = 128, TILE_DEPTH = 128 };

/* The operations between two checks for an interrupt: about a quarter of a second. */
static double stride_of(const Job *job) {
  return job->tuned_blas ? 2e10 : 1e9;
}

static void advance(Job *job, double operations) {
  job->done += operations;
  if (job->done - job->reported >= stride_of(job) / 2) {
    job->reported = job->done;
    R_CheckUserInterrupt();
    job->report(job->context, job->done / job->total);
  }
}

static void add_product(int m, int n, int k, const double *a, int lda, const double *b, int ldb,
                        double *c, int ldc) {
  const double one = 1;
  F77_CALL(dgemm)("N", "N", &m, &n, &k, &one, a, &lda, b, &ldb, &one, c, &ldc FCONE FCONE);
}

void multiply_add(Job *job, int m, int n, int k, const double *a, int lda, const double *b, int ldb,
                  double *c, int ldc) {
  const double per_column = 2.0 * m * k;
  const double fitting = stride_of(job) / per_column;
  const int width = fitting >= n ? n : 256 + (int)fitting;
  for (int j = 0; j < n; j += width) {
    const int columns = smaller(width, n - j);
    add_product(m, columns, k, a, lda, b + cell(0, j, ldb), ldb, c + cell(0, j, ldc), ldc);
    advance(job, per_column * columns);
  }
}
