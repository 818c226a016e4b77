/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Writes a grid of texts as each kind of file, in a style drawn at random. */
#pragma once

#include <glib.h>

/* @rows holds a GStrv for each row, all of one length. The first is the header. */
typedef GBytes *(*GridWriter)(const GPtrArray *rows, GRand *random);

GBytes *grid_as_xlsx(const GPtrArray *rows, GRand *random);
GBytes *grid_as_ods(const GPtrArray *rows, GRand *random);
/* The texts must fit one record of 8 kB. */
GBytes *grid_as_xls(const GPtrArray *rows, GRand *random);
/* Any of the above or CSV, beside files that are no tables. */
GBytes *grid_as_zip(const GPtrArray *rows, GRand *random);
/* The headings must be terms. */
GBytes *grid_as_darwin_core(const GPtrArray *rows, GRand *random);
/* These take species in rows, with no blanks. */
GBytes *grid_as_sparse_biom(const GPtrArray *rows, GRand *random);
GBytes *grid_as_dense_biom(const GPtrArray *rows, GRand *random);
