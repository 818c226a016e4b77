/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A made-up survey, and a table of it whose true counts are known. */
#pragma once

#include <glib.h>

enum {
  MOST_SPECIES = 40,
  MOST_SITES = 14
};

/* What a row stands for. */
typedef struct {
  int site;    /* or NONE */
  int species; /* or NONE */
} MadeRow;

#define NONE (-1)

typedef struct {
  const char *heading;
  GPtrArray *cells; /* of text, one for each row */
} MadeColumn;

typedef struct {
  GRand *random;
  GStringChunk *texts;

  int n_species;
  int n_sites;
  const char *species[MOST_SPECIES];
  const char *sites[MOST_SITES];
  int counts[MOST_SPECIES][MOST_SITES];

  GArray *rows;                /* of MadeRow */
  GPtrArray *columns;          /* of MadeColumn */
  gboolean rows_are_specimens; /* each is one individual */
  gboolean is_matrix;
  gboolean rows_are_classes; /* of a frequency table */

  GArray *true_counts; /* of gint64, one for each species */
  guint true_samples;
} MadeTable;

/* Draws a survey, and leaves the table empty. No count of one species at one site is above @largest_count. */
void made_table_init(MadeTable *self, guint32 seed, int largest_count);
void made_table_clear(MadeTable *self);

/* From @low to @high, both included. */
int made_between(MadeTable *self, int low, int high);
gboolean made_one_in(MadeTable *self, int n);
/* One of @choices, which are separated by "|". The table owns these texts. */
const char *made_pick(MadeTable *self, const char *choices);
const char *made_text(MadeTable *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

void made_table_add_row(MadeTable *self, int site, int species);
MadeRow made_table_row(const MadeTable *self, guint row);
/* An empty one, at the end. */
MadeColumn *made_table_add_column(MadeTable *self, const char *heading);
void made_column_add(MadeColumn *self, const char *cell);
void made_table_move_column(MadeTable *self, guint from, guint to);
char *made_table_to_csv(const MadeTable *self);

/* side-columns.c: adds at the end a column that suits the rows and holds no counts, if one is left. */
void made_table_add_side_column(MadeTable *self);

/* made-lists.c and made-matrices.c: each fills an empty table, and sets its true number of samples. */
void made_table_write_frequencies(MadeTable *self);
void made_table_write_abundances(MadeTable *self);
void made_table_write_long(MadeTable *self);
void made_table_write_records(MadeTable *self);
void made_table_write_species_rows(MadeTable *self);
void made_table_write_species_columns(MadeTable *self);
/* The columns of names, for rows that have a species or a site. */
void made_table_add_species_column(MadeTable *self);
void made_table_add_site_column(MadeTable *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MadeTable, made_table_clear)
