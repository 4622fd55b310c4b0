#ifndef KEYSECTORS_READ_SHEET_H
#define KEYSECTORS_READ_SHEET_H

/* Where the cells of a worksheet are, found without building the sheet. */

#include <stddef.h>

typedef struct {
  double row, column; /* from 1, or 0 when the cell does not say */
  int faulty;         /* an error such as #REF!, or a formula without its result */
} SheetCell;

/* Writes the cells that have content in a piece of a worksheet's XML, at most one for every 8
 * bytes, and returns their number. Sets `rest` to the start of what is cut off at the end. */
size_t scan_sheet(const char *at, const char *end, SheetCell *cells, const char **rest);

#endif
