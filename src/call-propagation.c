#include "analysis-propagation.h"
#include "calls.h"
#include "convert.h"

/* From R's `model_chains()`: list(inverse, diagonal, output, noise). */
static Chains chains_of(SEXP chains) {
  const int n = square_size(VECTOR_ELT(chains, 0));
  return (Chains){n, REAL_RO(VECTOR_ELT(chains, 0)), doubles_of(VECTOR_ELT(chains, 1), n),
                  doubles_of(VECTOR_ELT(chains, 2), n), Rf_asReal(VECTOR_ELT(chains, 3))};
}

SEXP call_propagation_lengths(SEXP chains, SEXP job) {
  const Chains m = chains_of(chains);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, m.n, m.n));
  Job work = job_of(job, 2.0 * m.n * m.n * m.n);
  propagation_lengths(&work, &m, NA_REAL, REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_linkage_strength(SEXP chains) {
  const Chains m = chains_of(chains);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, m.n, m.n));
  linkage_strength(&m, NA_REAL, REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_count_strong_chains(SEXP chains, SEXP threshold) {
  const Chains m = chains_of(chains);
  return Rf_ScalarReal(strong_chains(&m, Rf_asReal(threshold), NULL, NULL, NULL));
}

SEXP call_strong_chains(SEXP chains, SEXP threshold) {
  const Chains m = chains_of(chains);
  const double least = Rf_asReal(threshold);
  const R_xlen_t count = (R_xlen_t)strong_chains(&m, least, NULL, NULL, NULL);
  const char *names[] = {"from", "to", "strength", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int *from = INTEGER(SET_VECTOR_ELT(out, 0, Rf_allocVector(INTSXP, count)));
  int *to = INTEGER(SET_VECTOR_ELT(out, 1, Rf_allocVector(INTSXP, count)));
  strong_chains(&m, least, from, to, new_element(out, 2, count));
  UNPROTECT(1);
  return out;
}

SEXP call_chain_lengths(SEXP chains, SEXP from, SEXP to) {
  const Chains m = chains_of(chains);
  const int *sellers = offsets_of(from, m.n);
  const int *buyers = offsets_of(to, m.n);
  const R_xlen_t count = XLENGTH(from) < XLENGTH(to) ? XLENGTH(from) : XLENGTH(to);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, count));
  for (R_xlen_t at = 0; at < count; at++) {
    R_CheckUserInterrupt();
    REAL(out)[at] = chain_length(&m, sellers[at], buyers[at]);
  }
  UNPROTECT(1);
  return out;
}
