/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Operations on doubles, written so that a loop over them vectorises with any instruction set. */
#pragma once

#include <glib.h>
#include <string.h>

enum {
  MANTISSA_BITS = 52
};
/* Whole numbers below this are exact. */
#define EXACT_WHOLES_END 0x1p53

static inline guint64 double_to_bits(double value) {
  guint64 bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static inline double double_from_bits(guint64 bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

/* For a @whole below 2⁵². As the mantissa of 2⁵², it makes the double 2⁵² + @whole. */
static inline double small_whole_to_double(guint64 whole) {
  return double_from_bits(whole | double_to_bits(0x1p52)) - 0x1p52;
}

/* Rounds towards 0, for a @value within the range of int. */
static inline double whole_part(double value) {
  return (int)value;
}

/* Together these are a ?: that the compiler cannot turn into a branch. */
static inline gint64 mask_if(gboolean condition) {
  return -(gint64)condition;
}

static inline double pick(gint64 mask, double if_set, double if_clear) {
  guint64 from_set = double_to_bits(if_set) & (guint64)mask;
  guint64 from_clear = double_to_bits(if_clear) & ~(guint64)mask;

  return double_from_bits(from_set | from_clear);
}
