/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The Tally stage: gathers the counts of a reading by species and unit. A unit is the file's own finest
 * sample. Most are samples of their own; the user's groups are pooled later (attributes/group-by.h). */
#pragma once

#include "base/progress.h"
#include "data/count-matrix.h"
#include "data/frequencies.h"
#include "import/reading/reading.h"
#include "import/tally/name-index.h"
#include "import/tally/row-keys.h"
#include "import/tally/token-memo.h"

/* A row of a matrix, and the unit or species that it stands for. */
typedef struct {
  guint row;
  guint index;
} TallyRow;

typedef enum {
  TALLY_ROWS_ARE_UNITS,
  TALLY_ROWS_ARE_SPECIES
} TallyOrder;

typedef struct {
  Reading *reading;
  Progress *progress;

  /* The species. */
  NameIndex species;
  guint first_species_column; /* or NO_INDEX */
  guint last_species_column;
  GString *name;              /* room for that of one row */
  TokenMemo species_of_token; /* where one column names them */

  /* The units and samples. */
  NameIndex samples;
  NameIndex groups;       /* of a list, where they tell apart two units of one name */
  GArray *sample_of_unit; /* of guint; NO_INDEX for one that is only in the pooled sample */

  /* Where the units are in the table, when its rows name them. */
  RowKeys keys;
  GArray *unit_keys;  /* of Token: for each unit in turn, the value of each of the keys' fields */
  guint *unit_of_row; /* NO_INDEX for a row that is in none. NULL until a row is placed. */

  /* Where the samples are columns. */
  GArray *column_of_unit; /* of guint */

  /* The counts. */
  CountMatrixBuilder *builder;
  GArray *classes; /* of FrequencyClass: a frequency table's */
  gint64 open_from;
  GHashTable *ignored_cells; /* or NULL */
  gsize checked_bytes;       /* what was still to come when memory was last asked for */

  /* What was met on the way, for the Check stage. */
  guint64 gaps;
  guint n_remarks;
  guint n_ticks;        /* marks such as X among counts */
  gboolean had_repeats; /* known once the matrix is made */
  guint marked_row;     /* of a count like "1,234", or NO_INDEX */
  guint marked_column;
  gboolean marks_allow_decimals; /* all such counts end in 000 */
  guint uncounted_row;           /* of the first fraction or mark that was taken as a presence, or NO_INDEX */
  guint uncounted_column;
} Tally;

/* Hands the counts of @reading to @tally. */
typedef gboolean (*CollectFunc)(Reading *reading, Tally *tally, GError **error);

void tally_init(Tally *self, Reading *reading, Progress *progress);
void tally_clear(Tally *self);

/* A gap is 0. Fails on anything else that is not a count, but a fraction is 1 if incidence was chosen. */
gboolean tally_read_count(Tally *self, guint row, guint column, gint64 *count, GError **error);

/* An empty name gives a species of its own. */
guint tally_named_species(Tally *self, const char *name);
/* A row with no name gives a species of its own if @may_be_unnamed, and otherwise NO_INDEX. */
guint tally_species_of_row(Tally *self, guint row, gboolean may_be_unnamed);

guint tally_named_sample(Tally *self, const char *name);
guint tally_add_unit(Tally *self, const char *name, guint sample);
/* For a row or column of a matrix, which is a sample of its own whatever it is called. */
guint tally_add_distinct_unit(Tally *self, const char *name);
/* Call it after adding the unit that the keys' current row names. */
void tally_keep_keys(Tally *self);
void tally_place_row(Tally *self, guint row, guint unit);

static inline void tally_add_count(Tally *self, guint species, guint unit, gint64 count) {
  count_matrix_builder_add(self->builder, species, unit, count);
}

/* For a matrix: call it once all species and units are known, and before the next. */
void tally_expect_table(Tally *self);
/* Takes the count columns of @rows, which it sorts. The species or unit of each is in @index_of_column. */
gboolean tally_add_rows(Tally *self, GArray *rows, TallyOrder order, const guint *index_of_column,
                        GError **error);
void tally_add_class(Tally *self, FrequencyClass class);

/* Call it for every @step of a long loop. Fails once cancelled, or when memory would run out. */
gboolean tally_check_progress(Tally *self, guint step, GError **error);
/* Call it before a table of species by units is taken. Fails when memory would run out. */
gboolean tally_check_room(const Tally *self, TallyOrder order, GError **error);

/* Call it once, after the last count. */
CountMatrix *tally_make_matrix(Tally *self, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)
