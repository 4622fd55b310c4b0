#include "analysis-inverse.h"
#include "analysis-linkages.h"
#include "analysis-series.h"
#include "analysis-solve.h"
#include "calls.h"
#include "convert.h"
#include "linalg.h"

/* Returns NULL where the kernel fails. */
SEXP call_leontief(SEXP flows, SEXP divisor, SEXP pivot, SEXP dimnames, SEXP job) {
  const Flows z = flows_of(flows);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, z.n, z.n));
  Rf_setAttrib(out, R_DimNamesSymbol, dimnames);
  flow_coefficients(&z, doubles_of(divisor, z.n), 0, REAL(out));
  Job work = job_of(job, 2.0 * z.n * z.n * z.n);
  const int done = Rf_asLogical(pivot) ? leontief_by_pivoting(z.n, REAL(out))
                                       : leontief_by_blocks(&work, z.n, REAL(out));
  UNPROTECT(1);
  return done ? out : R_NilValue;
}

SEXP call_ghosh(SEXP inverse, SEXP output) {
  const int n = square_size(inverse);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n, n));
  ghosh_from_leontief(n, REAL_RO(inverse), doubles_of(output, n), REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_returning_chains(SEXP flows, SEXP divisor, SEXP inverse) {
  const Flows z = flows_of(flows);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, z.n));
  returning_chains(&z, doubles_of(divisor, z.n), doubles_of(inverse, (R_xlen_t)z.n * z.n),
                   REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_off_diagonal_product(SEXP inverse, SEXP vectors, SEXP transpose) {
  const int n = square_size(inverse);
  const int count = Rf_ncols(vectors);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n, count));
  off_diagonal_product(n, REAL_RO(inverse), Rf_asLogical(transpose), count,
                       doubles_of(vectors, XLENGTH(out)), REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP call_dispersion(SEXP matrix, SEXP output, SEXP ghosh) {
  const int n = square_size(matrix);
  const char *names[] = {"columns", "rows", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  dispersion(n, REAL_RO(matrix), doubles_of(output, n), Rf_asLogical(ghosh), new_element(out, 0, n),
             new_element(out, 1, n));
  UNPROTECT(1);
  return out;
}

/* From R's `coefficient_operator()`: list(flows, transpose, inner, outer, tuned_blas). */
static Coefficients coefficients_of(SEXP description) {
  const Flows z = flows_of(VECTOR_ELT(description, 0));
  return (Coefficients){z,
                        Rf_asLogical(VECTOR_ELT(description, 1)),
                        doubles_of(VECTOR_ELT(description, 2), z.n),
                        doubles_of(VECTOR_ELT(description, 3), z.n),
                        Rf_asLogical(VECTOR_ELT(description, 4)),
                        workspace(z.n, 1)};
}

/* Returns NULL when any column does not converge. */
SEXP call_solve_iteratively(SEXP description, SEXP vectors, SEXP most) {
  const Coefficients c = coefficients_of(description);
  const int n = c.z.n;
  const int count = Rf_ncols(vectors);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n, count));
  const double *b = doubles_of(vectors, XLENGTH(out));
  int solved = 1;
  for (int j = 0; solved && j < count; j++) {
    solved =
        solve_iteratively(&c, b + cell(0, j, n), Rf_asInteger(most), REAL(out) + cell(0, j, n));
  }
  UNPROTECT(1);
  return solved ? out : R_NilValue;
}

SEXP call_power_series(SEXP description, SEXP vector, SEXP rounds) {
  const Coefficients c = coefficients_of(description);
  const int last = Rf_asInteger(rounds);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, c.z.n, last + 1));
  power_series(&c, doubles_of(vector, c.z.n), last, REAL(out));
  UNPROTECT(1);
  return out;
}
