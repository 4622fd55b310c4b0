#include "calls.h"
#include "convert.h"
#include "regional-quotients.h"

/* From R's `quotient_rule()`: the method's position, delta, strong, weak, alpha, beta and cap. */
static QuotientRule rule_of(SEXP rule) {
  const double *v = doubles_of(rule, 7);
  return (QuotientRule){(QuotientMethod)(v[0] - 1), v[1], v[2], v[3], v[4], v[5], v[6] != 0};
}

/* The quotients, labelled as the flows; or the region's flows when `scale` is not NULL. */
SEXP call_location_quotients(SEXP flows, SEXP rule, SEXP slq, SEXP size, SEXP scale) {
  const int n = square_size(flows);
  const QuotientRule settings = rule_of(rule);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n, n));
  Rf_setAttrib(out, R_DimNamesSymbol, Rf_getAttrib(flows, R_DimNamesSymbol));
  const int scaled = !Rf_isNull(scale);
  location_quotients(&settings, n, doubles_of(slq, n), *doubles_of(size, 1),
                     scaled ? REAL_RO(flows) : NULL, scaled ? doubles_of(scale, n) : NULL,
                     REAL(out));
  UNPROTECT(1);
  return out;
}
