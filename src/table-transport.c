#include "table-transport.h"

#include <math.h>
#include <string.h>

#include "linalg.h"

/* A shipment under way. The arcs at node v are `touching[starts[v]]` up to `starts[v + 1]`. */
typedef struct {
  Network net;
  size_t *starts;
  int *touching;
  double *load;
  double *left;
  int *queue;
} Shipment;

static void *zeroed(size_t count, size_t size) {
  return memset(R_alloc(count + 1, (int)size), 0, (count + 1) * size);
}

static Shipment start_shipment(const Network *net, const double *supply) {
  const Shipment s = {*net,
                      zeroed((size_t)net->nodes + 1, sizeof(size_t)),
                      zeroed(2 * (size_t)net->arcs, sizeof(int)),
                      zeroed(net->arcs, sizeof(double)),
                      zeroed(net->nodes, sizeof(double)),
                      zeroed(net->nodes, sizeof(int))};
  memcpy(s.left, supply, net->nodes * sizeof(double));
  for (int arc = 0; arc < net->arcs; arc++) {
    s.starts[net->from[arc]]++;
    s.starts[net->to[arc]]++;
  }
  for (int v = 0; v < net->nodes; v++) {
    s.starts[v + 1] += s.starts[v];
  }
  for (int arc = 0; arc < net->arcs; arc++) {
    s.touching[--s.starts[net->from[arc]]] = arc;
    s.touching[--s.starts[net->to[arc]]] = arc;
  }
  return s;
}

static int other_end(const Shipment *s, int arc, int v) {
  return s->net.from[arc] == v ? s->net.to[arc] : s->net.from[arc];
}

/* What more can leave v by an arc: anything forwards, and backwards what the arc carries. */
static double room(const Shipment *s, int arc, int v) {
  return s->net.from[arc] == v ? INFINITY : s->load[arc];
}

/* From the nodes at level 1, gives a level to each node at level 0 that they can reach, or that can
 * reach them when `backwards` is set. */
static void spread(const Shipment *s, int backwards, int *level) {
  R_CheckUserInterrupt();
  int size = 0;
  for (int v = 0; v < s->net.nodes; v++) {
    if (level[v] == 1) {
      s->queue[size++] = v;
    }
  }
  for (int head = 0; head < size; head++) {
    const int v = s->queue[head];
    for (size_t at = s->starts[v]; at < s->starts[v + 1]; at++) {
      const int w = other_end(s, s->touching[at], v);
      if (level[w] == 0 && room(s, s->touching[at], backwards ? w : v) > 0) {
        level[w] = level[v] + 1;
        s->queue[size++] = w;
      }
    }
  }
}

/* Ships what it can along the nodes `path[0]` to `path[depth]`, each left by its `next` arc. */
static void ship_along(const Shipment *s, const int *path, int depth, const size_t *next) {
  double amount = fmin(s->left[path[0]], -s->left[path[depth]]);
  for (int k = 0; k < depth; k++) {
    amount = fmin(amount, room(s, s->touching[next[path[k]]], path[k]));
  }
  for (int k = 0; k < depth; k++) {
    const int arc = s->touching[next[path[k]]];
    s->load[arc] += s->net.from[arc] == path[k] ? amount : -amount;
  }
  s->left[path[0]] -= amount;
  s->left[path[depth]] += amount;
}

/* Ships along paths that go up one level a step, until none is open. Returns whether any was. */
static int ship_by_levels(const Shipment *s, int *level, size_t *next) {
  int shipped = 0;
  int *path = s->queue;
  memcpy(next, s->starts, s->net.nodes * sizeof(size_t));
  for (int source = 0; source < s->net.nodes; source++) {
    int depth = 0;
    path[0] = source;
    while (depth >= 0 && s->left[source] > 0) {
      const int v = path[depth];
      if (s->left[v] < 0) {
        ship_along(s, path, depth, next);
        shipped = 1;
        depth = 0;
      } else if (next[v] == s->starts[v + 1]) {
        level[v] = 0;
        depth--;
      } else {
        const int arc = s->touching[next[v]];
        const int w = other_end(s, arc, v);
        if (level[w] == level[v] + 1 && room(s, arc, v) > 0) {
          path[++depth] = w;
        } else {
          next[v]++;
        }
      }
    }
  }
  return shipped;
}

/* Numbers the sets of nodes that can all reach each other. */
static void find_parts(const Shipment *s, int *part) {
  const int nodes = s->net.nodes;
  int *after = zeroed(nodes, sizeof(int));
  int *before = zeroed(nodes, sizeof(int));
  memset(part, 0, nodes * sizeof(int));
  for (int root = 0; root < nodes; root++) {
    if (part[root] != 0) {
      continue;
    }
    for (int v = 0; v < nodes; v++) {
      after[v] = before[v] = part[v] != 0 ? -1 : v == root;
    }
    spread(s, 0, after);
    spread(s, 1, before);
    for (int v = root; v < nodes; v++) {
      if (after[v] > 0 && before[v] > 0) {
        part[v] = root + 1;
      }
    }
  }
}

void transport(const Network *net, const double *supply, int *glutted, int *starved, int *part) {
  const Shipment s = start_shipment(net, supply);
  size_t *next = zeroed(net->nodes, sizeof(size_t));
  do {
    for (int v = 0; v < net->nodes; v++) {
      part[v] = s.left[v] > 0;
    }
    spread(&s, 0, part);
  } while (ship_by_levels(&s, part, next));
  /* Amounts this small beside a node's own are rounding error. */
  const double noise = 1e-12;
  for (int v = 0; v < net->nodes; v++) {
    glutted[v] = s.left[v] > noise * fabs(supply[v]);
    starved[v] = -s.left[v] > noise * fabs(supply[v]);
  }
  for (int arc = 0; arc < net->arcs; arc++) {
    if (s.load[arc] < noise * fmin(fabs(supply[net->from[arc]]), fabs(supply[net->to[arc]]))) {
      s.load[arc] = 0;
    }
  }
  spread(&s, 0, glutted);
  spread(&s, 1, starved);
  find_parts(&s, part);
}
