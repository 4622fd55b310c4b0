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
  flow_product(&c->z, c->transpose, c->spare, out);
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
 * value of 1. Adds `scale` times the correction to `y` and returns the number of products. */
static int correct(const Coefficients *c, double *basis, double *triangle, double scale,
                   double reduction, double *y) {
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
  for (int j = steps - 1; j >= 0; j--) {
    const double weight = rhs[j] / triangle[cell(j, j, RESTART)];
    add_multiple(j, -weight, triangle + cell(0, j, RESTART), rhs);
    add_multiple(n, weight * scale, basis + cell(0, j, n), y);
  }
  return steps;
}

int solve_iteratively(const Coefficients *c, const double *b, int most, double *y) {
  const int n = c->z.n;
  const void *mark = vmaxget();
  double *basis = workspace(n, smaller(RESTART, n) + 1);
  double *triangle = workspace(RESTART, RESTART);
  double *image = workspace(n, 1);
  /* What rounding leaves in the residual of the exact solution, for sums of n terms. */
  const double noise = DBL_EPSILON * (4 + sqrt(smaller(n, 10000)) / 2);
  memset(y, 0, n * sizeof(double));
  memcpy(image, b, n * sizeof(double));
  int solved = 0;
  for (int products = 0;; products++) {
    for (int i = 0; i < n; i++) {
      basis[i] = image[i] - y[i];
    }
    const double residual = largest(n, basis);
    const double size = fmax(largest(n, image), largest(n, b));
    solved = isfinite(size) && residual <= noise * size;
    if (solved || !isfinite(residual) || products >= most) {
      break;
    }
    for (int i = 0; i < n; i++) {
      basis[i] /= residual;
    }
    products += correct(c, basis, triangle, residual, 2 * DBL_EPSILON * size / residual, y);
    apply_coefficients(c, y, image);
    add_multiple(n, 1, b, image);
  }
  /* b + C y is one plain step further, and exact for a sector that has no links. */
  memcpy(y, image, n * sizeof(double));
  vmaxset(mark);
  return solved;
}
