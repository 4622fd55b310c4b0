#ifndef KEYSECTORS_READ_FIGURES_H
#define KEYSECTORS_READ_FIGURES_H

/* Figures as people write them, in UTF-8. */

#include <stddef.h>

typedef enum { CELL_BLANK, CELL_FIGURE, CELL_TEXT } CellKind;

/* What the cells say about the decimal mark: how many can be read only with a point, only with a
 * comma or only with a slash, and how many differ between point and comma, as 1.234 does. */
enum { VOTE_POINT, VOTE_COMMA, VOTE_SLASH, VOTE_EITHER, VOTE_KINDS };

/* Reads digits with a sign, one decimal mark and an exponent from the start of [at, end). Returns
 * where they stop, or NULL when there are none. Sets `vote`, to VOTE_KINDS without a mark. */
const char *plain_figure(const char *at, const char *end, char decimal, double *value, int *vote);

/* Reads a whole cell: also grouped digits, Persian, Arabic and full-width digits, other forms of
 * minus, and dashes or dots for zero. Sets `value` for a figure, and adds to `votes`. */
CellKind read_figure(const char *at, const char *end, char decimal, double *value, double *votes);

#endif
