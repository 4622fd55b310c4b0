#include "calls.h"
#include "convert.h"
#include "table-ras.h"
#include "table-transport.h"

/* A double matrix or dgCMatrix of any shape. */
static Cells cells_of(SEXP x) {
  if (!Rf_isS4(x)) {
    const int m = Rf_nrows(x);
    const int n = Rf_ncols(x);
    return (Cells){m, n, doubles_of(x, (R_xlen_t)m * n), NULL, NULL};
  }
  const int *size = INTEGER_RO(R_do_slot(x, Rf_install("Dim")));
  const int *starts = INTEGER_RO(R_do_slot(x, Rf_install("p")));
  return (Cells){size[0], size[1], doubles_of(R_do_slot(x, Rf_install("x")), starts[size[1]]),
                 INTEGER_RO(R_do_slot(x, Rf_install("i"))), starts};
}

/* Gives the scaled `values`, with the attributes of a dense matrix, and whether the totals are
 * `met`. */
SEXP call_ras(SEXP matrix, SEXP row_totals, SEXP column_totals, SEXP tolerance, SEXP most) {
  const Cells x = cells_of(matrix);
  const char *names[] = {"values", "met", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *values = new_element(out, 0, x.starts != NULL ? x.starts[x.n] : XLENGTH(matrix));
  if (x.starts == NULL) {
    SHALLOW_DUPLICATE_ATTRIB(VECTOR_ELT(out, 0), matrix);
  }
  const int met = ras_scale(&x, doubles_of(row_totals, x.m), doubles_of(column_totals, x.n),
                            Rf_asReal(tolerance), Rf_asInteger(most), values);
  SET_VECTOR_ELT(out, 1, Rf_ScalarLogical(met));
  UNPROTECT(1);
  return out;
}

SEXP call_transport(SEXP from, SEXP to, SEXP supply) {
  const int nodes = Rf_length(supply);
  if (Rf_length(from) != Rf_length(to)) {
    Rf_error("keysectors expected two ends for each arc");
  }
  const Network net = {nodes, Rf_length(from), offsets_of(from, nodes), offsets_of(to, nodes)};
  const char *names[] = {"glutted", "starved", "part", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int k = 0; k < 3; k++) {
    SET_VECTOR_ELT(out, k, Rf_allocVector(INTSXP, nodes));
  }
  transport(&net, doubles_of(supply, nodes), INTEGER(VECTOR_ELT(out, 0)),
            INTEGER(VECTOR_ELT(out, 1)), INTEGER(VECTOR_ELT(out, 2)));
  UNPROTECT(1);
  return out;
}
