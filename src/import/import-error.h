/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Why a file is refused, and the limits past which it is. */
#pragma once

#include <glib.h>

#define IMPORT_ERROR (import_error_quark())
GQuark import_error_quark(void);

typedef enum {
  IMPORT_ERROR_FORMAT,    /* not a table that can be read */
  IMPORT_ERROR_LIMIT,     /* too large in some way */
  IMPORT_ERROR_NO_COUNTS, /* a table, with nothing to count */
  IMPORT_ERROR_CELL,      /* one cell cannot be what its role says */
  IMPORT_ERROR_OPTION,    /* a choice names something that the file lacks */
} ImportError;

#define MAX_UNPACKED_BYTES (G_GINT64_CONSTANT(2) << 30)

enum {
  MAX_CELL_BYTES = 1 << 20,
  MAX_COLUMNS = 5000000
};

/* These return FALSE. */
gboolean import_refuse(GError **error, ImportError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* @detail is for a report of the fault. It may be NULL, and need not be UTF-8. */
gboolean import_error_damaged(GError **error, const char *detail);
gboolean import_error_too_large(GError **error);
gboolean import_error_total_too_large(GError **error);
/* @line is 0 when it is not known. */
gboolean import_error_long_cell(GError **error, guint line);
