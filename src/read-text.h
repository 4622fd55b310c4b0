#ifndef KEYSECTORS_READ_TEXT_H
#define KEYSECTORS_READ_TEXT_H

/* The fields of delimited text. A record ends at CR, LF or CRLF outside double quotes. */

#include "read-figures.h"

typedef struct {
  const char *at, *end; /* what is left to read */
  char separator;
  int more;     /* whether the record has another field */
  int unclosed; /* whether a quote was still open at the end of the text */
} Cursor;

typedef struct {
  const char *first, *last; /* without its quotes; a quote inside is still doubled */
  int quoted;
} Field;

/* Takes the next field, and its separator or line end. */
Field next_field(Cursor *cursor);

/* Takes the next field as a figure, as read_figure() does. */
CellKind next_figure(Cursor *cursor, char decimal, double *value, double *votes);

/* Takes the next record and returns the number of its fields. */
size_t skip_record(Cursor *cursor);

#endif
