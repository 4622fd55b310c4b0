#ifndef KEYSECTORS_WRITE_FIGURES_H
#define KEYSECTORS_WRITE_FIGURES_H

/* Doubles to text and back without losing a bit. R's own conversions, and those of the packages
 * that write and read CSV, keep 15 digits or do not round correctly. */

#include <stddef.h>
#include <stdint.h>

/* Room for any figure and the byte after it. */
enum { FIGURE_ROOM = 32 };

/* Writes `value` to `out` with as few digits, from 15 to 17, as give it back. NaN writes nothing.
 * Returns the number of bytes. */
int print_exactly(double value, char *out);

/* Overwrites `out` with the CSV field at `line`, without its quotes, and sets `length`. Returns the
 * start of the next field, the end of the line, or NULL when its quotes do not close. */
const char *scan_text_field(const char *line, char *out, int *length);

/* The same for a field that is empty, which leaves `value` alone, or holds one finite number. */
const char *scan_number_field(const char *line, double *value);

/* A running checksum, with one more word. Stored files rely on this formula. */
static inline uint64_t checksum_with(uint64_t sum, uint64_t word) {
  sum = (sum ^ word) * UINT64_C(0x100000001b3);
  return sum ^ (sum >> 32);
}

#endif
