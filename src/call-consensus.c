#include "analysis-consensus.h"
#include "calls.h"
#include "convert.h"

SEXP call_score_ranks(SEXP scores) {
  SEXP out = PROTECT(Rf_duplicate(scores));
  const double *values = doubles_of(scores, XLENGTH(out));
  score_ranks(Rf_nrows(scores), Rf_ncols(scores), values, REAL(out));
  UNPROTECT(1);
  return out;
}
