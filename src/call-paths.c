#include "analysis-paths.h"
#include "calls.h"
#include "convert.h"
#include "linalg.h"

/* From R: list(flows, divisor, weights). */
static Network network_of(SEXP network) {
  const Flows z = flows_of(VECTOR_ELT(network, 0));
  return (Network){z, doubles_of(VECTOR_ELT(network, 1), z.n),
                   doubles_of(VECTOR_ELT(network, 2), z.n)};
}

SEXP call_strongest_effects(SEXP network, SEXP rounds) {
  const Network net = network_of(network);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, net.z.n));
  strongest_effects(&net, Rf_asInteger(rounds), REAL(out));
  UNPROTECT(1);
  return out;
}

/* `limits` are the most paths, steps and visits. Each of `sectors` runs from the start outwards. */
SEXP call_strongest_paths(SEXP network, SEXP best, SEXP start, SEXP limits) {
  const Network net = network_of(network);
  const double *most = doubles_of(limits, 3);
  Search search = {
      .most_paths = (int)most[0], .most_steps = (int)most[1], .most_visits = (int)most[2]};
  search.visited = (Chain *)R_alloc(search.most_visits, sizeof(Chain));
  search.paths = (int *)R_alloc(search.most_paths, sizeof(int));
  strongest_paths(&net, doubles_of(best, net.z.n), offsets_of(start, net.z.n)[0], &search);

  const char *names[] = {"effect", "sectors", "cut_by_steps", "cut_by_visits", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *effect = new_element(out, 0, search.found);
  SEXP sectors = SET_VECTOR_ELT(out, 1, Rf_allocVector(VECSXP, search.found));
  for (int k = 0; k < search.found; k++) {
    const Chain *end = search.visited + search.paths[k];
    effect[k] = end->product * net.weights[end->sector];
    int *passed = INTEGER(SET_VECTOR_ELT(sectors, k, Rf_allocVector(INTSXP, end->steps + 1)));
    for (int at = search.paths[k]; at >= 0; at = search.visited[at].parent) {
      passed[search.visited[at].steps] = search.visited[at].sector + 1;
    }
  }
  SET_VECTOR_ELT(out, 2, Rf_ScalarLogical(search.cut_by_steps));
  SET_VECTOR_ELT(out, 3, Rf_ScalarLogical(search.cut_by_visits));
  UNPROTECT(1);
  return out;
}
