/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a table is read: a layout, and the role of each row and column. */
#pragma once

#include "base/progress.h"
#include "data/no-index.h"
#include "import/cells/cell-table.h"
#include "import/names/taxon-name.h"
#include "import/reading/reading-options.h"

typedef enum {
  ROW_DATA,
  ROW_HEADER,
  ROW_IGNORED,
  ROW_TOTAL,
  ROW_GROUP
} RowRole;

typedef enum {
  COLUMN_IGNORED,
  COLUMN_SPECIES,
  COLUMN_SAMPLE,
  COLUMN_COUNTS,
  COLUMN_ABUNDANCE,
  COLUMN_TOTAL,
  COLUMN_GROUP
} ColumnRole;

enum {
  NO_CHOICE = G_MAXUINT8,
  CHOICE_TO_KEEP = NO_CHOICE - 1 /* the column may be anything but left out */
};

/* What options and attributes call the column that names the sheets. */
#define NAME_OF_SHEETS "sheet"

typedef struct KnownExport KnownExport;
typedef struct Layout Layout;
typedef struct RoleRule RoleRule;

typedef struct {
  const CellTable *table;
  const ReadingOptions *options;
  const Layout *layout;     /* NULL when the table has nothing to count */
  const KnownExport *known; /* or NULL */
  gboolean pools_by_name;   /* --sample-column lists a part of the names, and so stands for --group-by */

  /* Only roles.c writes these. */
  guint8 *row_roles;      /* of RowRole */
  guint8 *column_roles;   /* of ColumnRole */
  guint8 *row_rules;      /* indices into @rules */
  guint8 *column_rules;   /* likewise */
  guint8 *column_choices; /* the role that the user gave each column, or NO_CHOICE */
  GPtrArray *rules;       /* of RoleRule, after a first NULL */

  guint header;         /* a row, or NO_INDEX */
  guint header_shift;   /* 1 when the header is one field short */
  guint units_row;      /* the numbers of sampling units above incidence frequencies, or NO_INDEX */
  guint status_column;  /* of a list: says “present” or “absent”. Or NO_INDEX. */
  gboolean reads_marks; /* the table gives marks such as x the value 1 */
  NameStyle name_style; /* in which the names are cut down to their species */

  /* For a format that knows more than one cell says. */
  guint shared_column;  /* where it is filled, it names the sample. Or NO_INDEX. */
  GPtrArray *row_names; /* of GRefString: each row's species, or NULL where its cells name it. Or NULL. */

  Progress *progress; /* while it is being made, or NULL. What follows a cancelling is thrown away. */
  GPtrArray *notices;
  guint bad_row;    /* of the cell that was refused, or NO_INDEX */
  guint bad_column; /* likewise */
} Reading;

/* Both arguments must outlive @self. */
void reading_init(Reading *self, const CellTable *table, const ReadingOptions *options);
/* A copy of a reading that has no layout yet, for one candidate to finish. */
void reading_init_copy(Reading *self, const Reading *other);
void reading_clear(Reading *self);

/* "" when there is none. */
const char *reading_heading(const Reading *self, guint column, TokenText *room);
/* The column with @heading, in another case if need be, or NO_INDEX. */
guint reading_find_heading(const Reading *self, const char *heading);
/* Its heading, or else "column 3". */
char *reading_column_name(const Reading *self, guint column);
/* Its number, or its heading when options would understand that. */
char *reading_column_reference(const Reading *self, guint column);

/* The first with @role from @column on, or NO_INDEX. */
guint reading_find_column(const Reading *self, ColumnRole role, guint column);
guint reading_count_columns(const Reading *self, ColumnRole role);
/* Use reading_find_data_row(), which knows the common case. */
guint reading_search_data_row(const Reading *self, guint row);

/* NULL when the content is to decide. */
const char *reading_option(const Reading *self, ReadingOption option);
gboolean reading_has_option(const Reading *self, ReadingOption option);
/* What the user's options say that the data are. With neither, the content decides. */
gboolean reading_wants_incidence(const Reading *self);
gboolean reading_wants_abundance(const Reading *self);
gboolean reading_keeps_names_as_written(const Reading *self);
/* Whether the table is several sheets, one under the other, and its first column names the sheet. */
gboolean reading_is_of_sheets(const Reading *self);

/* @reason is a sentence. */
void reading_warn_not_individuals(Reading *self, const char *reason);

/* These set @error and return FALSE. A refused cell is remembered, so that it can be shown. */
gboolean reading_refuse_cell(Reading *self, guint row, guint column, const char *complaint, GError **error);
/* For a cell that should have been a count. */
gboolean reading_refuse_count(Reading *self, guint row, guint column, GError **error);
gboolean reading_refuse_without_counts(const Reading *self, GError **error);

/* The first data row from @row on, or NO_INDEX. */
static inline guint reading_find_data_row(const Reading *self, guint row) {
  gboolean is_data = row < self->table->n_rows && self->row_roles[row] == ROW_DATA;

  return is_data ? row : reading_search_data_row(self, row);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared. */
#define FOR_DATA_ROWS(row, reading)                                                                          \
  for (guint row = reading_find_data_row(reading, 0); row != NO_INDEX;                                       \
       row = reading_find_data_row(reading, row + 1))
#define FOR_COLUMNS(column, reading, role)                                                                   \
  for (guint column = reading_find_column(reading, role, 0); column != NO_INDEX;                             \
       column = reading_find_column(reading, role, column + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)
