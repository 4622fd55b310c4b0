#include "analysis-propagation.h"

#include <string.h>

#include "analysis-inverse.h"
#include "linalg.h"

enum { PANEL = 512 };

static double m_cell(const Chains *m, int i, int j) {
  return i == j ? m->diagonal[i] : m->l[cell(i, j, m->n)];
}

static int both_active(const Chains *m, int i, int j) {
  return m->x[i] > 0 && m->x[j] > 0;
}

static int linked(const Chains *m, int i, int j) {
  return both_active(m, i, j) && m_cell(m, i, j) > m->noise;
}

static double strength_cell(const Chains *m, int i, int j) {
  const double effect = m_cell(m, i, j);
  return (effect + ghosh_cell(effect, m->x[i], m->x[j])) / 2;
}

void propagation_lengths(Job *job, const Chains *m, double missing, double *out) {
  const int n = m->n;
  double *panel = workspace(n, smaller(PANEL, n));
  for (int first = 0; first < n; first += PANEL) {
    const int columns = smaller(PANEL, n - first);
    double *lengths = out + cell(0, first, n);
    copy_block(n, columns, m->l + cell(0, first, n), n, panel, n);
    for (int j = 0; j < columns; j++) {
      panel[cell(first + j, j, n)] = m->diagonal[first + j];
    }
    memset(lengths, 0, cell(0, columns, n) * sizeof(double));
    multiply_add(job, n, columns, n, m->l, n, panel, n, lengths, n);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < n; i++) {
        const size_t at = cell(i, j, n);
        const int chain = both_active(m, i, first + j) && panel[at] > m->noise;
        lengths[at] = chain ? lengths[at] / panel[at] : missing;
      }
    }
  }
}

void linkage_strength(const Chains *m, double missing, double *out) {
  for (int j = 0; j < m->n; j++) {
    for (int i = 0; i < m->n; i++) {
      out[cell(i, j, m->n)] = both_active(m, i, j) ? strength_cell(m, i, j) : missing;
    }
  }
}

double strong_chains(const Chains *m, double threshold, int *from, int *to, double *strength) {
  size_t count = 0;
  for (int j = 0; j < m->n; j++) {
    for (int i = 0; i < m->n; i++) {
      if (!linked(m, i, j) || strength_cell(m, i, j) < threshold) {
        continue;
      }
      if (from != NULL) {
        from[count] = i + 1;
        to[count] = j + 1;
        strength[count] = strength_cell(m, i, j);
      }
      count++;
    }
  }
  return (double)count;
}

double chain_length(const Chains *m, int seller, int buyer) {
  double sum = 0;
  for (int i = 0; i < m->n; i++) {
    sum += m->l[cell(seller, i, m->n)] * m_cell(m, i, buyer);
  }
  return sum / m_cell(m, seller, buyer);
}
