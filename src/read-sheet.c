#include "read-sheet.h"

#include <string.h>

/* Whether the tag in [at, end), after its '<', has this name with any namespace prefix. */
static int is_tag(const char *at, const char *end, const char *name) {
  const char *stop = at;
  for (; stop<end && * stop> ' ' && *stop != '/'; stop++) {
    at = *stop == ':' ? stop + 1 : at;
  }
  return (size_t)(stop - at) == strlen(name) && memcmp(at, name, strlen(name)) == 0;
}

/* The start of the value of an attribute with a one-letter name, or `end`. */
static const char *attribute(const char *at, const char *end, char name) {
  for (; end - at > 4; at++) {
    if (*at <= ' ' && at[1] == name && at[2] == '=') {
      return at + 4;
    }
  }
  return end;
}

static SheetCell open_cell(const char *tag, const char *end) {
  const char *type = attribute(tag, end, 't');
  SheetCell cell = {0, 0, type < end && *type == 'e'};
  const char *at = attribute(tag, end, 'r');
  for (; at < end && *at >= 'A' && *at <= 'Z'; at++) {
    cell.column = cell.column * 26 + (*at - 'A' + 1);
  }
  for (; at < end && *at >= '0' && *at <= '9'; at++) {
    cell.row = cell.row * 10 + (*at - '0');
  }
  return cell;
}

size_t scan_sheet(const char *at, const char *end, SheetCell *cells, const char **rest) {
  size_t count = 0;
  const char *opened = NULL;
  SheetCell cell = {0, 0, 0};
  int value = 0;
  int formula = 0;
  int wordy = 0;
  while ((at = memchr(at, '<', (size_t)(end - at))) != NULL) {
    const char *close = memchr(at, '>', (size_t)(end - at));
    if (close == NULL) {
      break;
    }
    const int filled = close[-1] != '/';
    if (opened == NULL) {
      if (filled && is_tag(at + 1, close, "c")) {
        const char *type = attribute(at, close, 't');
        opened = at;
        cell = open_cell(at, close);
        wordy = type < close && *type == 's';
        value = formula = 0;
      }
    } else if (at[1] == '/' && is_tag(at + 2, close, "c")) {
      cell.faulty |= formula && !value && !wordy;
      if (value || formula) {
        cells[count++] = cell;
      }
      opened = NULL;
    } else if (is_tag(at + 1, close, "v")) {
      value = filled && close + 1 < end && close[1] != '<';
    } else {
      value |= is_tag(at + 1, close, "is");
      formula |= is_tag(at + 1, close, "f");
    }
    at = close;
  }
  *rest = opened != NULL ? opened : at != NULL ? at : end;
  return count;
}
