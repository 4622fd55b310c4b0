#include "regional-quotients.h"

#include <math.h>

#include "linalg.h"

/* log2(1 + x), which keeps its digits for a small x. */
static double log2_one_plus(double x) {
  return log1p(x) / log(2.0);
}

static double seller_factor(const QuotientRule *rule, double slq) {
  if (!(slq > 0)) {
    return 0;
  }
  if (rule->method == TWO_DIMENSIONAL) {
    return pow(slq > 1 ? 1 + tanh(slq - 1) / 2 : slq, rule->alpha);
  }
  return rule->method == NATIONAL ? 1 : slq;
}

/* All that depends on the buyer, except the division by its SLQ in the cross-industry methods. */
static double buyer_factor(const QuotientRule *rule, double slq, double size, double lambda) {
  switch (rule->method) {
  case RLQ:
    return 1 / log2_one_plus(slq);
  case FLQ:
    return lambda;
  case AFLQ:
    return slq >= rule->strong ? lambda * log2_one_plus(slq) : lambda;
  case MFLQ:
    return slq >= rule->strong || slq <= rule->weak ? lambda * log2_one_plus(slq) : lambda;
  case TWO_DIMENSIONAL:
    return pow(slq * size, rule->beta);
  default:
    return 1;
  }
}

static double capped(double q, double cap) {
  return q < cap ? q : cap;
}

void location_quotients(const QuotientRule *rule, int n, const double *slq, double size,
                        const double *flows, const double *scale, double *out) {
  const QuotientMethod method = rule->method;
  const int cross_industry = method == CILQ || method == FLQ || method == AFLQ || method == MFLQ;
  const double lambda = pow(log2_one_plus(size), rule->delta);
  double *seller = workspace(n, 2);
  double *ones = seller + n;
  for (int i = 0; i < n; i++) {
    seller[i] = seller_factor(rule, slq[i]);
    ones[i] = 1;
  }
  for (int j = 0; j < n; j++) {
    double *column = out + cell(0, j, n);
    const int present = slq[j] > 0;
    const double own = present ? buyer_factor(rule, slq[j], size, lambda) : 0;
    /* The bound keeps 0 times a factor that overflows from being NaN. */
    const double buyer = present && cross_industry ? capped(own / slq[j], 1e300) : own;
    const int uncapped = !rule->cap && (method == TWO_DIMENSIONAL || slq[j] >= rule->strong);
    const double cap = uncapped ? HUGE_VAL : 1;
    const double *national = flows != NULL ? flows + cell(0, j, n) : ones;
    const double factor = flows != NULL ? scale[j] : 1;
    for (int i = 0; i < n; i++) {
      column[i] = capped(seller[i] * buyer, cap) * national[i] * factor;
    }
    column[j] = capped(seller[j] * own, cap) * national[j] * factor;
  }
}
