#include "analysis-inverse.h"

#include <stdint.h>
#include <string.h>

#include "linalg.h"

enum { SMALLEST_BLOCK = 8, PANEL = 1024, STRIP = 16, WORD = 64 };

/* Gauss-Jordan elimination, one sector at a time. */
static int eliminate(int n, double *a, int ld) {
  for (int k = 0; k < n; k++) {
    double *pivot_column = a + cell(0, k, ld);
    if (!(pivot_column[k] < 1)) {
      return 0;
    }
    const double own = 1 / (1 - pivot_column[k]);
    pivot_column[k] = 1;
    for (int j = 0; j < n; j++) {
      if (j == k) {
        continue;
      }
      double *column = a + cell(0, j, ld);
      const double share = column[k] * own;
      column[k] = 0;
      for (int i = 0; i < n; i++) {
        column[i] += pivot_column[i] * share;
      }
    }
    for (int i = 0; i < n; i++) {
      pivot_column[i] *= own;
    }
  }
  return 1;
}

/* Moves an m x n block into contiguous `spare`, leaving zeros. */
static void take_block(int m, int n, double *block, int ld, double *spare) {
  copy_block(m, n, block, ld, spare, m);
  for (int j = 0; j < n; j++) {
    memset(block + cell(0, j, ld), 0, m * sizeof(double));
  }
}

/* Overwrites the m x n `block` with `square` times it, a panel of columns at a time. */
static void multiply_left(Job *job, int m, int n, const double *square, double *block, int ld,
                          double *spare) {
  for (int j = 0; j < n; j += PANEL) {
    const int columns = smaller(PANEL, n - j);
    double *panel = block + cell(0, j, ld);
    take_block(m, columns, panel, ld, spare);
    multiply_add(job, m, columns, m, square, ld, spare, m, panel, ld);
  }
}

/* Overwrites the m x n `block` with it times `square`, a panel of rows at a time. */
static void multiply_right(Job *job, int m, int n, double *block, const double *square, int ld,
                           double *spare) {
  for (int i = 0; i < m; i += PANEL) {
    const int rows = smaller(PANEL, m - i);
    take_block(rows, n, block + i, ld, spare);
    multiply_add(job, rows, n, n, spare, rows, square, ld, block + i, ld);
  }
}

static int invert_blocks(Job *job, int n, double *a, int ld, double *spare) {
  if (n <= SMALLEST_BLOCK) {
    return eliminate(n, a, ld);
  }
  const int p = (n / 2 + SMALLEST_BLOCK - 1) / SMALLEST_BLOCK * SMALLEST_BLOCK;
  const int q = n - p;
  double *a12 = a + cell(0, p, ld);
  double *a21 = a + cell(p, 0, ld);
  double *a22 = a + cell(p, p, ld);
  if (!invert_blocks(job, p, a, ld, spare)) {
    return 0;
  }
  multiply_left(job, p, q, a, a12, ld, spare);
  multiply_add(job, q, q, p, a21, ld, a12, ld, a22, ld);
  multiply_right(job, q, p, a21, a, ld, spare);
  if (!invert_blocks(job, q, a22, ld, spare)) {
    return 0;
  }
  multiply_right(job, p, q, a12, a22, ld, spare);
  multiply_add(job, p, p, q, a12, ld, a21, ld, a, ld);
  multiply_left(job, q, p, a22, a21, ld, spare);
  return 1;
}

int leontief_by_blocks(Job *job, int n, double *a) {
  const int half = n / 2 + SMALLEST_BLOCK;
  return invert_blocks(job, n, a, n, workspace(half, smaller(half, PANEL)));
}

static int has_bit(const uint64_t *bits, int i) {
  return (int)((bits[i / WORD] >> (i % WORD)) & 1U);
}

/* For each buyer, the sectors that a chain links to it, as `words` words of bits (Warshall). */
static const uint64_t *reached_cells(int n, const double *a, int words) {
  uint64_t *reached = (uint64_t *)R_alloc(cell(0, n, words), sizeof(uint64_t));
  memset(reached, 0, cell(0, n, words) * sizeof(uint64_t));
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      reached[cell(i / WORD, j, words)] |= (uint64_t)(a[cell(i, j, n)] != 0) << (i % WORD);
    }
  }
  for (int k = 0; k < n; k++) {
    R_CheckUserInterrupt();
    for (int j = 0; j < n; j++) {
      if (has_bit(reached + cell(0, j, words), k)) {
        for (int w = 0; w < words; w++) {
          reached[cell(w, j, words)] |= reached[cell(w, k, words)];
        }
      }
    }
  }
  return reached;
}

int leontief_by_pivoting(int n, double *a) {
  const int words = (n + WORD - 1) / WORD;
  const uint64_t *reached = reached_cells(n, a, words);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      a[cell(i, j, n)] = (i == j) - a[cell(i, j, n)];
    }
  }
  if (!invert_pivoted(n, a)) {
    return 0;
  }
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      if (!has_bit(reached + cell(0, j, words), i)) {
        a[cell(i, j, n)] = i == j;
      }
    }
  }
  return 1;
}

void returning_chains(const Flows *z, const double *divisor, const double *l, double *out) {
  const int n = z->n;
  memset(out, 0, n * sizeof(double));
  if (z->rows != NULL) {
    for (int k = 0; k < n; k++) {
      for (int at = z->starts[k]; at < z->starts[k + 1]; at++) {
        out[k] += z->rows[at] == k ? 0 : l[cell(k, z->rows[at], n)] * z->values[at];
      }
    }
  } else {
    /* L is read along its rows, so a strip of them is taken together. */
    for (int first = 0; first < n; first += STRIP) {
      const int end = smaller(first + STRIP, n);
      for (int i = 0; i < n; i++) {
        for (int k = first; k < end; k++) {
          out[k] += i == k ? 0 : l[cell(k, i, n)] * z->values[cell(i, k, n)];
        }
      }
    }
  }
  for (int k = 0; k < n; k++) {
    out[k] /= divisor[k];
  }
}

void off_diagonal_product(int n, const double *l, int transpose, int count, const double *v,
                          double *out) {
  memset(out, 0, cell(0, count, n) * sizeof(double));
  for (int j = 0; j < n; j++) {
    const double *column = l + cell(0, j, n);
    const int below = n - j - 1;
    for (int c = 0; c < count; c++) {
      const double *weights = v + cell(0, c, n);
      double *sums = out + cell(0, c, n);
      if (transpose) {
        sums[j] = dot(j, column, weights) + dot(below, column + j + 1, weights + j + 1);
      } else {
        add_multiple(j, weights[j], column, sums);
        add_multiple(below, weights[j], column + j + 1, sums + j + 1);
      }
    }
  }
}

void ghosh_from_leontief(int n, const double *l, const double *x, double *out) {
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      out[cell(i, j, n)] = ghosh_cell(l[cell(i, j, n)], x[i], x[j]);
    }
    out[cell(j, j, n)] = l[cell(j, j, n)];
  }
}
