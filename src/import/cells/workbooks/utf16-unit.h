/* SPDX-License-Identifier: GPL-3.0-or-later */

/* UTF-16, one unit at a time. A character past U+FFFF takes two: a high surrogate, then a low one. */
#pragma once

#include <glib.h>

enum {
  FIRST_HIGH_SURROGATE = 0xd800,
  FIRST_LOW_SURROGATE = 0xdc00,
  END_OF_SURROGATES = 0xe000,
  FIRST_PAIRED_CHARACTER = 0x10000,
  UNPAIRED_SURROGATE_SIGN = 0xfffd
};

static inline gboolean utf16_unit_is_high(gunichar unit) {
  return unit >= FIRST_HIGH_SURROGATE && unit < FIRST_LOW_SURROGATE;
}

/* The character that @unit ends, with a space for a control character. @high is the high surrogate that
 * came before it, or 0. */
static inline gunichar utf16_unit_to_character(gunichar unit, gunichar high) {
  gboolean is_low = unit >= FIRST_LOW_SURROGATE && unit < END_OF_SURROGATES;

  if (!is_low)
    return MAX(unit, ' ');
  if (high == 0)
    return UNPAIRED_SURROGATE_SIGN;

  return FIRST_PAIRED_CHARACTER + ((high - FIRST_HIGH_SURROGATE) << 10) + (unit - FIRST_LOW_SURROGATE);
}
