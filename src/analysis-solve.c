#include "analysis-solve.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "linalg.h"

enum { RESTART = 60, LONG_PRODUCT = 256 };

void apply_coefficients(const Coefficients *c, const double *v, double *out) {
  const int n = c->z.n;
  if (n > LONG_PRODUCT) {
    R_CheckUserInterrupt();
  }
  for (int i = 0; i < n; i++) {
    c->spare[i] = v[i] / c->inner[i];
  }
  if (c->tuned_blas || c->z.rows != NULL) {
    flow_product(&c->z, c->transpose, c->spare, out);
  } else {
    square_vector(c->transpose, n, c->z.values, c->spare, out);
  }
  for (int i = 0; i < n; i++) {
    out[i] /= c->outer[i];
  }
}

static double normalise(int n, double *v) {
  const double norm = sqrt(dot(n, v, v));
  for (int i = 0; norm > 0 && i < n; i++) {
    v[i] /= norm;
  }
  return norm;
}

/* One cycle of GMRES on I - C. The first column of `basis` holds the residual, scaled to a largest
 * value of 1. Overwrites `out` with the correction and returns the number of products. */
static int correct(const Coefficients *c, double *basis, double *triangle, double reduction,
                   double *out) {
  const int n = c->z.n;
  const int most = smaller(RESTART, n);
  double cosines[RESTART];
  double sines[RESTART];
  double rhs[RESTART + 1];
  rhs[0] = normalise(n, basis);
  const double goal = reduction * rhs[0];
  int steps = 0;
  while (steps < most && fabs(rhs[steps]) > goal) {
    const int j = steps;
    double *next = basis + cell(0, j + 1, n);
    double *h = triangle + cell(0, j, RESTART);
    /* The basis is built from C, not I - C: the same space, with less to cancel. */
    apply_coefficients(c, basis + cell(0, j, n), next);
    for (int i = 0; i <= j; i++) {
      h[i] = -dot(n, next, basis + cell(0, i, n));
      add_multiple(n, h[i], basis + cell(0, i, n), next);
    }
    h[j] += 1;
    const double below = -normalise(n, next);
    for (int i = 0; i < j; i++) {
      const double upper = cosines[i] * h[i] + sines[i] * h[i + 1];
      h[i + 1] = cosines[i] * h[i + 1] - sines[i] * h[i];
      h[i] = upper;
    }
    const double length = hypot(h[j], below);
    if (!(length > 0)) {
      break;
    }
    cosines[j] = h[j] / length;
    sines[j] = below / length;
    h[j] = length;
    rhs[j + 1] = -sines[j] * rhs[j];
    rhs[j] *= cosines[j];
    steps++;
  }
  memset(out, 0, n * sizeof(double));
  for (int j = steps - 1; j >= 0; j--) {
    const double weight = rhs[j] / triangle[cell(j, j, RESTART)];
    add_multiple(j, -weight, triangle + cell(0, j, RESTART), rhs);
    add_multiple(n, weight, basis + cell(0, j, n), out);
  }
  return steps;
}

/* y = b + C y on its way to a solution, with `image` = b + C y. */
typedef struct {
  const Coefficients *c;
  const double *b;
  double *y;
  double *image;
  double *basis;
  double *triangle;
} System;

/* Improves y until its residual, divided by `weights`, is down to rounding error. Returns 0 when a
 * cycle gains nothing, or after `most` products. */
static int converge(const System *s, const double *weights, int most) {
  const int n = s->c->z.n;
  /* What rounding leaves in the residual of the exact solution, for sums of n terms. */
  const double noise = DBL_EPSILON * (4 + sqrt(smaller(n, 10000)) / 2);
  double *inner = workspace(n, 3);
  double *outer = inner + n;
  double *step = outer + n;
  Coefficients weighted = *s->c;
  weighted.inner = inner;
  weighted.outer = outer;
  for (int i = 0; i < n; i++) {
    inner[i] = s->c->inner[i] / weights[i];
    outer[i] = s->c->outer[i] * weights[i];
  }
  double before = INFINITY;
  for (int products = 0;; products++) {
    for (int i = 0; i < n; i++) {
      s->basis[i] = (s->image[i] - s->y[i]) / weights[i];
      step[i] = fmax(fabs(s->image[i]), fabs(s->b[i])) / weights[i];
    }
    const double residual = largest(n, s->basis);
    const double size = largest(n, step);
    if (isfinite(size) && residual <= noise * size) {
      return 1;
    }
    if (products >= most || !(residual / size < before)) {
      /* Terms that are all alike round the same way, up to the bound of n errors. */
      return isfinite(size) && residual <= DBL_EPSILON * smaller(n, 10000) * size / 2;
    }
    before = residual / size;
    for (int i = 0; i < n; i++) {
      s->basis[i] /= residual;
    }
    products += correct(&weighted, s->basis, s->triangle, 2 * DBL_EPSILON * size / residual, step);
    for (int i = 0; i < n; i++) {
      s->y[i] += residual * step[i] * weights[i];
    }
    apply_coefficients(s->c, s->y, s->image);
    add_multiple(n, 1, s->b, s->image);
  }
}

/* Overwrites `sizes` with the size of the terms that make up each element of y, relative to the
 * largest. Returns whether they differ enough for a small one to have lost digits. */
static int term_sizes(const System *s, double *sizes) {
  const int n = s->c->z.n;
  int mixed = 0;
  for (int i = 0; i < n; i++) {
    sizes[i] = fabs(s->y[i]);
    mixed |= s->b[i] < 0;
  }
  if (mixed) {
    apply_coefficients(s->c, sizes, s->basis);
  }
  for (int i = 0; i < n; i++) {
    sizes[i] = fmax(sizes[i], fabs(s->b[i]) + (mixed ? fabs(s->basis[i]) : 0));
  }
  const double most = largest(n, sizes);
  int uneven = 0;
  for (int i = 0; most > 0 && i < n; i++) {
    uneven |= sizes[i] > 0 && sizes[i] < 1e-2 * most;
    sizes[i] = fmax(sizes[i] / most, DBL_EPSILON);
  }
  return uneven;
}

int solve_iteratively(const Coefficients *c, const double *b, int most, double *y) {
  const int n = c->z.n;
  const void *mark = vmaxget();
  const System s = {c,
                    b,
                    workspace(n, 1),
                    workspace(n, 1),
                    workspace(n, smaller(RESTART, n) + 1),
                    workspace(RESTART, RESTART)};
  double *weights = workspace(n, 1);
  for (int i = 0; i < n; i++) {
    s.y[i] = 0;
    s.image[i] = b[i];
    weights[i] = 1;
  }
  const int solved = converge(&s, weights, most);
  /* b + C y is one plain step further, and exact for a sector that has no links. */
  memcpy(y, s.image, n * sizeof(double));
  /* So far the error is small beside the largest sector. This makes it small beside each. */
  if (solved && term_sizes(&s, weights) && converge(&s, weights, most)) {
    memcpy(y, s.image, n * sizeof(double));
  }
  vmaxset(mark);
  return solved;
}
