/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A paragraph, built a sentence at a time. */
#pragma once

#include <glib.h>

/* Puts a space after the sentences so far, if there are any, and then the next. */
void sentences_add(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
