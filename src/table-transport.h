#ifndef KEYSECTORS_TABLE_TRANSPORT_H
#define KEYSECTORS_TABLE_TRANSPORT_H

/* Nodes joined by one-way arcs that can carry any amount. */
typedef struct {
  int nodes;
  int arcs;
  const int *from;
  const int *to;
} Network;

/* Ships as much as possible from nodes with a positive `supply` to nodes with a negative one, by
 * Dinic's method. Overwrites one value for each node in
 *   glutted  whether supply that is left over can reach it; no arc leaves these nodes
 *   starved  whether it can reach demand that is left over; no arc enters these nodes
 *   part     a number; when all is shipped, no solution uses an arc between two parts.
 * Can be interrupted. */
void transport(const Network *net, const double *supply, int *glutted, int *starved, int *part);

#endif
