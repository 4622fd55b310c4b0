#include "calls.h"
#include "convert.h"
#include "uncertainty-draws.h"
#include "uncertainty-intervals.h"

SEXP call_draw_uniform(SEXP seed, SEXP draw) {
  return Rf_ScalarReal(draw_uniform(Rf_asInteger(seed), Rf_asInteger(draw)));
}

/* The result has the attributes of `values`. */
SEXP call_draw_cells(SEXP values, SEXP sigma, SEXP seed, SEXP draw) {
  const R_xlen_t count = XLENGTH(values);
  const int by_cell = XLENGTH(sigma) != 1;
  SEXP out = PROTECT(Rf_allocVector(REALSXP, count));
  SHALLOW_DUPLICATE_ATTRIB(out, values);
  draw_cells(Rf_asInteger(seed), Rf_asInteger(draw), count, doubles_of(values, count),
             doubles_of(sigma, by_cell ? count : 1), by_cell, REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_row_intervals(SEXP draws, SEXP level) {
  const int n = Rf_nrows(draws);
  const int count = Rf_ncols(draws);
  const char *names[] = {"lower", "upper", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  row_intervals(n, count, doubles_of(draws, (R_xlen_t)n * count), (1 - Rf_asReal(level)) / 2,
                NA_REAL, new_element(out, 0, n), new_element(out, 1, n));
  UNPROTECT(1);
  return out;
}
