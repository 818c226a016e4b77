/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The numbers and dates of attributes, as a user types them. They are the same in every locale. */
#pragma once

#include <glib.h>

typedef struct {
  char text[16];
} DateText;

/* A date as a number: its year, and the share of that year that had passed. */
double attribute_date_in_years(const GDate *date);
/* The nearest day, as in 2021-10-06. "" if there is none. */
DateText attribute_spell_date(double years);

/* In years, of a text such as 2021-10-06. NAN for any other. */
double attribute_parse_date(const char *text);
/* A comma is the decimal mark too, unless it plainly groups thousands. NAN unless @text is a number. */
double attribute_parse_number(const char *text);
/* Either of the two. */
double attribute_parse_number_or_date(const char *text);
