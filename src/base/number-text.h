/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers as text. All but number_exact() are for people, in the locale's spelling. */
#pragma once

#include <glib.h>

/* Returned by value, so that `number_whole(x).text` can stand in a call. An undefined number is a dash. */
typedef struct {
  char text[64];
} NumberText;

NumberText number_count(gint64 count);
NumberText number_whole(double value);
NumberText number_fixed(double value, int decimals);
/* To about @digits significant digits, without trailing zeros. */
NumberText number_brief(double value, int digits);
/* For files and flags: with a point, and all the digits that it takes to read it back. "" if undefined. */
NumberText number_exact(double value);
/* 0.95 as "95%". */
NumberText number_percent(double share);
/* What ngettext() needs to choose the form that goes with number_whole(@value). */
gulong number_plural(double value);

/* @shown, a number spelt by the functions above, as a spreadsheet in this locale reads it: with the same
 * digits and decimal mark, but a hyphen for the minus sign and no marks between thousands. "" if undefined.
 * NULL if @shown is more than a number, such as "< 0.001". */
char *number_respell_for_spreadsheet(const char *shown);
gboolean number_has_decimal_comma(void);
