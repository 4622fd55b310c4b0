#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "calls.h"
#include "convert.h"
#include "linalg.h"
#include "write-figures.h"

/* Whether C reads and writes a point as the decimal mark, as it does unless the user changes it. */
SEXP call_decimal_point_in_force(void) {
  return Rf_ScalarLogical(strcmp(localeconv()->decimal_point, ".") == 0);
}

/* Each row of a matrix as text, with commas between its figures. */
SEXP call_figure_lines(SEXP matrix) {
  const int m = Rf_nrows(matrix);
  const int n = Rf_ncols(matrix);
  const double *values = doubles_of(matrix, (R_xlen_t)m * n);
  char *line = R_alloc((size_t)n + 1, FIGURE_ROOM);
  SEXP out = PROTECT(Rf_allocVector(STRSXP, m));
  for (int i = 0; i < m; i++) {
    int length = 0;
    for (int j = 0; j < n; j++) {
      length += print_exactly(values[cell(i, j, m)], line + length);
      line[length++] = ',';
    }
    SET_STRING_ELT(out, i, Rf_mkCharLen(line, length > 0 ? length - 1 : 0));
  }
  UNPROTECT(1);
  return out;
}

/* Splits one line into row i of both matrices. Returns whether it has their form. */
static int split_line(const char *line, int i, SEXP text, SEXP figures) {
  const int m = Rf_nrows(text);
  const char *at = line;
  char *field = R_alloc(strlen(line) + 1, 1);
  for (int j = 0; at != NULL && j < Rf_ncols(text); j++) {
    int length = 0;
    at = scan_text_field(at, field, &length);
    SET_STRING_ELT(text, (R_xlen_t)cell(i, j, m),
                   length > 0 ? Rf_mkCharLenCE(field, length, CE_UTF8) : NA_STRING);
  }
  double *values = REAL(figures);
  const int n = Rf_ncols(figures);
  for (int j = 0; j < n; j++) {
    values[cell(i, j, m)] = NA_REAL;
    if (at != NULL) {
      at = scan_number_field(at, values + cell(i, j, m));
    }
  }
  return at != NULL && at[strspn(at, ",")] == '\0';
}

/* The lines of CSV from byte `start` on, as `text` and `figures` with NA for empty fields. `size`
 * gives the lines, the columns of text and those of figures. Also gives how many lines were `sound`
 * before any that was not, and the byte at which the `next` starts. */
SEXP call_split_stored_lines(SEXP bytes, SEXP start, SEXP size) {
  const double *counts = doubles_of(size, 3);
  const int m = (int)counts[0];
  const char *names[] = {"text", "figures", "sound", "next", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP text = SET_VECTOR_ELT(out, 0, Rf_allocMatrix(STRSXP, m, (int)counts[1]));
  SEXP figures = SET_VECTOR_ELT(out, 1, Rf_allocMatrix(REALSXP, m, (int)counts[2]));
  const size_t total = (size_t)XLENGTH(bytes);
  size_t at = (size_t)Rf_asReal(start);
  int sound = 0;
  for (; sound < m && at < total; sound++) {
    const char *from = (const char *)RAW(bytes) + at;
    const char *end = memchr(from, '\n', total - at);
    const size_t whole = end == NULL ? total - at : (size_t)(end - from);
    const size_t length = whole - (whole > 0 && from[whole - 1] == '\r');
    const void *mark = vmaxget();
    char *line = memcpy(R_alloc(length + 1, 1), from, length);
    line[length] = '\0';
    if (length > INT_MAX || strlen(line) != length || !split_line(line, sound, text, figures)) {
      break;
    }
    vmaxset(mark);
    at += whole + 1;
    if (sound % 256 == 0) {
      R_CheckUserInterrupt();
    }
  }
  SET_VECTOR_ELT(out, 2, Rf_ScalarInteger(sound));
  SET_VECTOR_ELT(out, 3, Rf_ScalarReal((double)at));
  UNPROTECT(1);
  return out;
}

static uint64_t checksum_of(uint64_t sum, SEXP x) {
  const R_xlen_t count = Rf_xlength(x);
  if (TYPEOF(x) == STRSXP) {
    for (R_xlen_t i = 0; i < count; i++) {
      for (const char *byte = CHAR(STRING_ELT(x, i)); *byte != '\0'; byte++) {
        sum = checksum_with(sum, (unsigned char)*byte);
      }
      sum = checksum_with(sum, 0);
    }
  } else if (count > 0) {
    const double *values = doubles_of(x, count);
    for (R_xlen_t i = 0; i < count; i++) {
      const double value = values[i] + 0.0;
      uint64_t bits = 0;
      memcpy(&bits, &value, sizeof bits);
      sum = checksum_with(sum, bits);
    }
  }
  return checksum_with(sum, (uint64_t)count);
}

/* Eight hexadecimal digits, from a list of UTF-8 text, doubles and NULL. */
SEXP call_stored_checksum(SEXP list) {
  uint64_t sum = 1;
  for (int k = 0; k < Rf_length(list); k++) {
    sum = checksum_of(sum, VECTOR_ELT(list, k));
  }
  char digits[9];
  (void)snprintf(digits, sizeof digits, "%08x", (unsigned int)(sum & 0xffffffffU));
  return Rf_mkString(digits);
}
