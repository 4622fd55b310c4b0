#include "analysis-influence.h"
#include "calls.h"
#include "convert.h"

/* The sums of squares of the inverse. */
SEXP call_influence_sums(SEXP inverse, SEXP active) {
  const int n = square_size(inverse);
  const char *names[] = {"columns", "rows", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  influence_sums(n, REAL_RO(inverse), doubles_of(active, n), 1, new_element(out, 0, n),
                 new_element(out, 1, n));
  UNPROTECT(1);
  return out;
}

/* `power` is 1 for the sum of a field's cells, and 2 for that of their squares. */
SEXP call_influence_fields(SEXP inverse, SEXP active, SEXP epsilon, SEXP power) {
  const int n = square_size(inverse);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n, n));
  influence_fields(n, REAL_RO(inverse), doubles_of(active, n), Rf_asInteger(power) == 2,
                   Rf_asReal(epsilon), NA_REAL, REAL(out));
  UNPROTECT(1);
  return out;
}
