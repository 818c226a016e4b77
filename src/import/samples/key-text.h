/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The forms in which the name of a sample is compared with a key of the sample table. */
#pragma once

#include <glib.h>

/* From the strictest. */
typedef enum {
  KEY_AS_WRITTEN,
  KEY_FOLDED, /* without case and spacing: "Plot 1" is "plot1" */
  KEY_LOOSE,  /* nor the marks between its parts, nor leading zeros: "Plot_01" is too */
  N_KEY_FORMS
} KeyForm;

/* It stands in every form but the first for what parts two numbers, so that "1 11" is not "11 1". */
#define KEY_NUMBER_BREAK ' '

char *key_text(const char *text, KeyForm form);
