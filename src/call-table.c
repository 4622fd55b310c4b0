#include "calls.h"
#include "convert.h"

/* A cache is an environment behind a weak reference, behind a null external pointer. R saves a
 * weak reference empty and finds all null pointers identical. */
SEXP call_open_cache(SEXP handle) {
  const int usable = TYPEOF(handle) == EXTPTRSXP;
  SEXP held = usable ? R_ExternalPtrProtected(handle) : R_NilValue;
  if (TYPEOF(held) == WEAKREFSXP && TYPEOF(R_WeakRefValue(held)) == ENVSXP) {
    return R_WeakRefValue(held);
  }
  SEXP cache = PROTECT(R_NewEnv(R_EmptyEnv, FALSE, 0));
  if (usable) {
    R_SetExternalPtrProtected(handle, R_MakeWeakRef(handle, cache, R_NilValue, FALSE));
  }
  UNPROTECT(1);
  return cache;
}

SEXP call_new_cache(void) {
  return R_MakeExternalPtr(NULL, R_NilValue, R_NilValue);
}

SEXP call_flow_sums(SEXP flows) {
  const Flows z = flows_of(flows);
  const char *names[] = {"rows", "columns", "sizes", "diagonal", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  flow_sums(&z, new_element(out, 0, z.n), new_element(out, 1, z.n), new_element(out, 2, z.n),
            new_element(out, 3, z.n));
  UNPROTECT(1);
  return out;
}

SEXP call_flow_product(SEXP flows, SEXP vector, SEXP transpose) {
  const Flows z = flows_of(flows);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, z.n));
  flow_product(&z, Rf_asLogical(transpose), doubles_of(vector, z.n), REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_flow_coefficients(SEXP flows, SEXP divisor, SEXP by_row) {
  const Flows z = flows_of(flows);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, z.n, z.n));
  flow_coefficients(&z, doubles_of(divisor, z.n), Rf_asLogical(by_row), REAL(out));
  UNPROTECT(1);
  return out;
}
