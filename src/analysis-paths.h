#ifndef KEYSECTORS_ANALYSIS_PATHS_H
#define KEYSECTORS_ANALYSIS_PATHS_H

#include "table-flows.h"

/* A chain steps from sector k to sector i with the coefficient Z[i, k] / divisor[k]. Its effect is
 * the product of its coefficients and the weight of the sector at which it ends. */
typedef struct {
  Flows z;
  const double *divisor;
  const double *weights;
} Network;

/* A chain, as one step more than the chain numbered `parent`, which is -1 for the start. */
typedef struct {
  int parent;
  int sector;
  int steps;
  double product;
} Chain;

/* A search: its limits, then its outcome. */
typedef struct {
  int most_paths;
  int most_steps;
  int most_visits;
  Chain *visited; /* Room for `most_visits` chains. */
  int *paths;     /* Room for `most_paths` positions in `visited`, filled strongest first. */
  int visits;
  int found;
  int cut_by_steps;  /* Whether a chain of too many steps may have been among the strongest. */
  int cut_by_visits; /* Whether the search stopped early. */
} Search;

/* Overwrites `best` with the largest absolute effect of a chain from each sector, over all chains
 * of up to `rounds` steps. */
void strongest_effects(const Network *net, int rounds, double *best);

/* Finds the chains from `start` with the largest absolute effects. `best` is from
 * strongest_effects(), with more rounds than `most_steps`. Since it is exact, the search visits
 * little more than the chains that it returns and their beginnings, and reads two columns for
 * each. */
void strongest_paths(const Network *net, const double *best, int start, Search *search);

#endif
