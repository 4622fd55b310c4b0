#include "multiply.h"

#include "linalg.h"

enum { TILE_ROWS = 1024, TILE_DEPTH = 32, SHORT_COLUMN = 12 };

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

static void add_by_panels(Job *job, int m, int n, int k, const double *a, int lda, const double *b,
                          int ldb, double *c, int ldc) {
  const double one = 1;
  const double per_column = 2.0 * m * k;
  const double fitting = stride_of(job) / per_column;
  const int width = fitting >= n ? n : 256 + (int)fitting;
  for (int j = 0; j < n; j += width) {
    const int columns = smaller(width, n - j);
    const double *from = b + cell(0, j, ldb);
    double *to = c + cell(0, j, ldc);
    F77_CALL(dgemm)
    ("N", "N", &m, &columns, &k, &one, a, &lda, from, &ldb, &one, to, &ldc FCONE FCONE);
    advance(job, per_column * columns);
  }
}

static int all_zero(int n, const double *v) {
  int i = 0;
  while (i < n && v[i] == 0) {
    i++;
  }
  return i == n;
}

/* The product with a tile of A that stays in the cache, skipping its empty columns and the zeros of
 * B. The reference BLAS unrolls daxpy, and so runs it at twice the speed of its own dgemm. */
static void add_tile(int m, int n, int k, const double *a, int lda, const double *b, int ldb,
                     double *c, int ldc) {
  const int step = 1;
  int used[TILE_DEPTH];
  int count = 0;
  for (int p = 0; p < k; p++) {
    if (!all_zero(m, a + cell(0, p, lda))) {
      used[count++] = p;
    }
  }
  for (int j = 0; j < n; j++) {
    for (int at = 0; at < count; at++) {
      const double *factor = b + cell(used[at], j, ldb);
      if (*factor != 0) {
        F77_CALL(daxpy)(&m, factor, a + cell(0, used[at], lda), &step, c + cell(0, j, ldc), &step);
      }
    }
  }
}

void multiply_add(Job *job, int m, int n, int k, const double *a, int lda, const double *b, int ldb,
                  double *c, int ldc) {
  if (job->tuned_blas || m <= SHORT_COLUMN) {
    add_by_panels(job, m, n, k, a, lda, b, ldb, c, ldc);
    return;
  }
  for (int i = 0; i < m; i += TILE_ROWS) {
    const int rows = smaller(TILE_ROWS, m - i);
    for (int p = 0; p < k; p += TILE_DEPTH) {
      const int depth = smaller(TILE_DEPTH, k - p);
      add_tile(rows, n, depth, a + cell(i, p, lda), lda, b + p, ldb, c + i, ldc);
      advance(job, 2.0 * rows * n * depth);
    }
  }
}
