/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Builds small workbooks and archives around their parts. */
#pragma once

#include <glib.h>

typedef struct {
  const char *sheets[2]; /* whole parts; the second may be NULL */
  const char *strings, *styles;
  const char *workbook; /* NULL lists the sheets as "First" and "Second" */
} WorkbookParts;

GBytes *workbook_pack(const WorkbookParts *parts);

typedef struct {
  const char *path, *data; /* a part with no data is left out */
  gsize size;              /* 0 for a string */
} ZipPart;

/* @parts ends with one that has no path. */
GBytes *zip_pack(const ZipPart *parts);
/* The first place of @text among @size bytes, where it must be. */
guint8 *find_in_bytes(guint8 *bytes, gsize size, const char *text);
/* An .ods file around the sheets in @tables. */
GBytes *ods_pack(const char *tables);
/* An .xls file around a stream of records, of at most 60 kB. */
GBytes *xls_pack(const guint8 *records, gsize size);
