#include "analysis-paths.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "linalg.h"

enum { END = -1, VISITS_PER_CHECK = 256 };

/* The stored cells of one column. */
typedef struct {
  int count;
  const double *values;
  const int *rows;
} Column;

/* A visited chain, to be ended or to go on by the cell at `next`, and the most that can give. */
typedef struct {
  double promise;
  int chain;
  int next;
} Offer;

/* A binary heap with the best offer first. */
typedef struct {
  Offer *offers;
  int count;
} Queue;

static Column column_of(const Flows *z, int k) {
  if (z->rows == NULL) {
    return (Column){z->n, z->values + cell(0, k, z->n), NULL};
  }
  return (Column){z->starts[k + 1] - z->starts[k], z->values + z->starts[k],
                  z->rows + z->starts[k]};
}

static int row_of(const Column *column, int at) {
  return column->rows == NULL ? at : column->rows[at];
}

static double reach(const Column *column, const double *best, int at) {
  return fabs(column->values[at]) * best[row_of(column, at)];
}

/* The cell that follows `last` in falling order of reach, the first when `last` is END, and END
 * when none is left. Finding each on demand spares sorting the column and storing its order. */
static int next_cell(const Column *column, const double *best, int last) {
  const double ceiling = last == END ? INFINITY : reach(column, best, last);
  double most = 0;
  int next = END;
  for (int at = 0; at < column->count; at++) {
    const double size = reach(column, best, at);
    if (size > most && (size < ceiling || (size == ceiling && at > last))) {
      most = size;
      next = at;
    }
  }
  return next;
}

void strongest_effects(const Network *net, int rounds, double *best) {
  const int n = net->z.n;
  double *before = workspace(n, 1);
  for (int k = 0; k < n; k++) {
    best[k] = fabs(net->weights[k]);
  }
  for (int round = 0, changed = 1; changed && round < rounds; round++) {
    R_CheckUserInterrupt();
    memcpy(before, best, n * sizeof(double));
    changed = 0;
    for (int k = 0; k < n; k++) {
      const Column column = column_of(&net->z, k);
      const int at = next_cell(&column, before, END);
      const double effect = at == END ? 0 : reach(&column, before, at) / net->divisor[k];
      if (effect > best[k]) {
        best[k] = effect;
        changed = 1;
      }
    }
  }
}

/* Among equals the earlier chain goes first, and ending it before going on. */
static int precedes(const Offer *a, const Offer *b) {
  if (a->promise != b->promise) {
    return a->promise > b->promise;
  }
  return a->chain != b->chain ? a->chain < b->chain : a->next < b->next;
}

static void push(Queue *queue, Offer offer) {
  if (!(offer.promise > 0)) {
    return;
  }
  int at = queue->count++;
  for (; at > 0 && precedes(&offer, queue->offers + (at - 1) / 2); at = (at - 1) / 2) {
    queue->offers[at] = queue->offers[(at - 1) / 2];
  }
  queue->offers[at] = offer;
}

static Offer pop(Queue *queue) {
  const Offer first = queue->offers[0];
  const Offer last = queue->offers[--queue->count];
  int at = 0;
  for (int below = 1; below < queue->count; below = 2 * at + 1) {
    below += below + 1 < queue->count && precedes(queue->offers + below + 1, queue->offers + below);
    if (!precedes(queue->offers + below, &last)) {
      break;
    }
    queue->offers[at] = queue->offers[below];
    at = below;
  }
  queue->offers[at] = last;
  return first;
}

/* An effect as a promise. Among effects that differ by rounding alone, that of the longer chain
 * goes first, so that the search ends one chain before it begins its many equals. */
static double promised(const Chain *chain, double further) {
  return fabs(chain->product * further) * (1 + 8 * DBL_EPSILON * chain->steps);
}

/* Offers the best way to go on from a visited chain, after the one by the cell at `last`. */
static void offer_step(const Network *net, const double *best, const Search *search, int chain,
                       int last, Queue *queue) {
  const Chain *from = search->visited + chain;
  const Column column = column_of(&net->z, from->sector);
  const int next = next_cell(&column, best, last);
  if (next != END) {
    const double further = reach(&column, best, next) / net->divisor[from->sector];
    push(queue, (Offer){promised(from, further), chain, next});
  }
}

static void visit(const Network *net, const double *best, Search *search, Chain chain,
                  Queue *queue) {
  const int at = search->visits++;
  if (search->visits % VISITS_PER_CHECK == 0) {
    R_CheckUserInterrupt();
  }
  search->visited[at] = chain;
  push(queue, (Offer){promised(&chain, net->weights[chain.sector]), at, END});
  offer_step(net, best, search, at, END, queue);
}

void strongest_paths(const Network *net, const double *best, int start, Search *search) {
  /* A visited chain never has more than two offers waiting. */
  Queue queue = {(Offer *)R_alloc(cell(0, 2, search->most_visits), sizeof(Offer)), 0};
  search->visits = search->found = search->cut_by_steps = search->cut_by_visits = 0;
  visit(net, best, search, (Chain){-1, start, 0, 1}, &queue);
  while (queue.count > 0 && search->found < search->most_paths && !search->cut_by_visits) {
    const Offer offer = pop(&queue);
    const Chain from = search->visited[offer.chain];
    if (offer.next == END) {
      search->paths[search->found++] = offer.chain;
    } else if (from.steps == search->most_steps) {
      search->cut_by_steps = 1;
    } else if (search->visits == search->most_visits) {
      search->cut_by_visits = 1;
    } else {
      const Column column = column_of(&net->z, from.sector);
      const double coefficient = column.values[offer.next] / net->divisor[from.sector];
      const Chain longer = {offer.chain, row_of(&column, offer.next), from.steps + 1,
                            from.product * coefficient};
      offer_step(net, best, search, offer.chain, offer.next, &queue);
      visit(net, best, search, longer, &queue);
    }
  }
}
