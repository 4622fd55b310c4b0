#include "write-figures.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int print_exactly(double value, char *out) {
  if (isnan(value)) {
    return 0;
  }
  if (isinf(value)) {
    return snprintf(out, FIGURE_ROOM, "%sInf", value < 0 ? "-" : "");
  }
  if (value == 0 && !signbit(value)) {
    out[0] = '0';
    return 1;
  }
  const int length = snprintf(out, FIGURE_ROOM, "%.15g", value);
  return strtod(out, NULL) == value ? length : snprintf(out, FIGURE_ROOM, "%.17g", value);
}

static const char *after_field(const char *end) {
  if (*end == ',') {
    return end + 1;
  }
  return *end == '\0' ? end : NULL;
}

const char *scan_text_field(const char *line, char *out, int *length) {
  *length = 0;
  if (*line != '"') {
    while (*line != ',' && *line != '\0') {
      out[(*length)++] = *line++;
    }
    return after_field(line);
  }
  for (line++; *line != '\0'; line++) {
    if (*line == '"' && *++line != '"') {
      return after_field(line);
    }
    out[(*length)++] = *line;
  }
  return NULL;
}

const char *scan_number_field(const char *line, double *value) {
  if (*line == ',' || *line == '\0') {
    return after_field(line);
  }
  char *end = NULL;
  *value = strtod(line, &end);
  return end != line && isfinite(*value) ? after_field(end) : NULL;
}
