#include "write-figures.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Figures of ordinary size are converted in whole numbers of 128 bits, which is exact and several
 * times as fast as the C library. The library converts the rest, and all where that type is
 * lacking. A `Decimal` is digits / 10^places. */
typedef struct {
  uint64_t digits;
  int places;
} Decimal;

enum { MOST_PLACES = 27 };

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 Wide;

static uint64_t five_to(int power) {
  uint64_t result = 1;
  for (uint64_t base = 5; power > 0; power /= 2, base *= base) {
    result *= power % 2 == 1 ? base : 1;
  }
  return result;
}

static int decimal_to_double(Decimal x, double *value) {
  if (x.digits == 0) {
    *value = 0;
    return 1;
  }
  const uint64_t divisor = five_to(x.places);
  /* The quotient has 62 or 63 bits. Its last one records a remainder, so it rounds correctly. */
  const int shift = 62 + __builtin_clzll(x.digits) - __builtin_clzll(divisor);
  if (shift < 0) {
    return 0;
  }
  const Wide dividend = (Wide)x.digits << shift;
  const uint64_t quotient = (uint64_t)(dividend / divisor);
  const int64_t marked = (int64_t)(quotient | ((Wide)quotient * divisor != dividend));
  *value = ldexp((double)marked, -shift - x.places);
  return 1;
}

/* A positive value, rounded to so many places. */
static int double_to_decimal(double value, int places, Decimal *x) {
  int exponent = 0;
  const uint64_t mantissa = (uint64_t)(frexp(value, &exponent) * 0x1p53);
  const int shift = 53 - exponent - places;
  if (places < 0 || places > MOST_PLACES || shift < 1) {
    return 0;
  }
  const Wide halves = ((Wide)mantissa * five_to(places)) >> (shift - 1);
  *x = (Decimal){(uint64_t)((halves + 1) / 2), places};
  return 1;
}
#else
#define decimal_to_double(x, value) ((void)(x), (void)(value), 0)
#define double_to_decimal(value, places, x) ((void)(places), 0)
#endif

static int print_decimal(Decimal x, char *out) {
  for (; x.places > 0 && x.digits % 10 == 0; x.places--) {
    x.digits /= 10;
  }
  char text[FIGURE_ROOM];
  int first = FIGURE_ROOM;
  for (int place = 0; x.digits > 0 || place <= x.places; place++, x.digits /= 10) {
    if (place == x.places && place > 0) {
      text[--first] = '.';
    }
    text[--first] = (char)('0' + x.digits % 10);
  }
  memcpy(out, text + first, FIGURE_ROOM - first);
  return FIGURE_ROOM - first;
}

static int print_size(double size, char *out) {
  if (size == 0) {
    return print_decimal((Decimal){0, 0}, out);
  }
  if (isinf(size)) {
    return snprintf(out, FIGURE_ROOM - 1, "Inf");
  }
  const int magnitude = (int)floor(log10(size));
  for (int digits = 15; digits <= 17; digits++) {
    Decimal x = {0, 0};
    double back = 0;
    if (double_to_decimal(size, digits - 1 - magnitude, &x) && decimal_to_double(x, &back) &&
        back == size) {
      return print_decimal(x, out);
    }
  }
  const int length = snprintf(out, FIGURE_ROOM - 1, "%.15g", size);
  return strtod(out, NULL) == size ? length : snprintf(out, FIGURE_ROOM - 1, "%.17g", size);
}

int print_exactly(double value, char *out) {
  if (isnan(value)) {
    return 0;
  }
  const int negative = signbit(value) != 0;
  out[0] = '-';
  return negative + print_size(fabs(value), out + negative);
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

/* Reads digits and a point for as long as they fit, and returns where it stopped. */
static const char *scan_decimal(const char *text, Decimal *x) {
  int after_point = 0;
  for (; x->digits < UINT64_C(100000000000000000) && x->places < MOST_PLACES; text++) {
    if (*text >= '0' && *text <= '9') {
      x->digits = 10 * x->digits + (uint64_t)(*text - '0');
      x->places += after_point;
    } else if (*text == '.' && !after_point) {
      after_point = 1;
    } else {
      break;
    }
  }
  return text;
}

const char *scan_number_field(const char *line, double *value) {
  if (*line == ',' || *line == '\0') {
    return after_field(line);
  }
  const char *size = line + (*line == '-');
  Decimal x = {0, 0};
  const char *next = *size >= '0' && *size <= '9' ? after_field(scan_decimal(size, &x)) : NULL;
  if (next != NULL && decimal_to_double(x, value)) {
    *value = size == line ? *value : -*value;
    return next;
  }
  char *end = NULL;
  *value = strtod(line, &end);
  return end != line && isfinite(*value) ? after_field(end) : NULL;
}
