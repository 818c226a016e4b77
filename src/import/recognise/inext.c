/* SPDX-License-Identifier: GPL-3.0-or-later */

/* iNEXT's lists of incidence frequencies: for each assemblage, the number of sampling units and then the
 * number that held each species. A list is a row that starts with its name, or "$name" if R printed it.
 *
 * Lists that stand in columns are a table of species by samples: see units-row.c. */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"

#include <glib/gi18n.h>

/* The columns of a list. */
enum {
  FIELD_NAME,
  FIELD_UNITS,
  FIELD_FIRST_SPECIES
};

enum {
  FEWEST_SPECIES_IN_LONE_LIST = 2
};

/* Counts in no order would all start with their largest less often than this. Several lists get a warning. */
#define TELLING_CHANCE_OF_ONE 0.01
#define TELLING_CHANCE_OF_SEVERAL 0.05

typedef struct {
  guint row;
  guint length; /* its numbers, with that of the units */
  gint64 units;
  gint64 largest; /* of the species */
  gboolean is_falling;
  gboolean has_zero;
} List;

static const List *list_at(const GArray *lists, guint index) {
  return &g_array_index(lists, List, index);
}

static gboolean was_printed(const CellTable *table) {
  TokenText room;
  return *cell_table_text(table, 0, FIELD_NAME, &room) == '$';
}

/* Returns FALSE unless @row is a name and then several counts. */
static gboolean read_list(const CellTable *table, guint row, List *list) {
  guint width = cell_table_width(table, row);
  if (width <= FIELD_FIRST_SPECIES || cell_table_value(table, row, FIELD_NAME).kind != CELL_TEXT)
    return FALSE;

  *list = (List){.row = row, .length = width - FIELD_UNITS, .is_falling = TRUE};
  gint64 before = G_MAXINT64;

  for (guint column = FIELD_UNITS; column < width; column++) {
    CellValue value = cell_table_value(table, row, column);
    if (value.kind != CELL_COUNT)
      return FALSE;

    if (column == FIELD_UNITS)
      list->units = value.count;
    else
      list->largest = MAX(list->largest, value.count);

    if (value.count > before)
      list->is_falling = FALSE;
    if (value.count == 0)
      list->has_zero = TRUE;

    before = value.count;
  }

  return TRUE;
}

static gboolean could_be_frequencies(const CellTable *table, const List *list) {
  if (list->largest > list->units)
    return FALSE;

  return !list->has_zero || was_printed(table);
}

/* Of List. Empty when the table is not such lists. */
static GArray *find_lists(const Reading *reading) {
  const CellTable *table = reading->table;
  GArray *lists = g_array_new(FALSE, FALSE, sizeof(List));

  for (guint row = 0; row < table->n_rows; row++) {
    if (export_row_is_refused(reading, row))
      continue;

    List list;
    gboolean is_list = read_list(table, row, &list);
    if (!is_list || !could_be_frequencies(table, &list)) {
      g_array_set_size(lists, 0);
      break;
    }

    g_array_append_val(lists, list);
  }

  return lists;
}

static gboolean are_ragged(const GArray *lists) {
  for (guint i = 1; i < lists->len; i++) {
    if (list_at(lists, i)->length != list_at(lists, 0)->length)
      return TRUE;
  }

  return FALSE;
}

static gboolean have_shape_of_lists(const CellTable *table, const GArray *lists) {
  if (was_printed(table))
    return TRUE;

  if (lists->len == 1)
    return table->n_columns >= FIELD_FIRST_SPECIES + FEWEST_SPECIES_IN_LONE_LIST;

  /* Rows of one length are a table. */
  return are_ragged(lists);
}

static gboolean surely_start_with_units(const GArray *lists) {
  double chance = 1;

  for (guint i = 0; i < lists->len; i++) {
    const List *list = list_at(lists, i);

    /* Abundances are often sorted, and then start with their largest too. */
    if (!list->is_falling)
      chance /= list->length;
  }

  return chance < (lists->len > 1 ? TELLING_CHANCE_OF_SEVERAL : TELLING_CHANCE_OF_ONE);
}

/* Leaving out the other lists, as the warning offers, must not change how this one is read. */
static gboolean is_what_was_left(const CellTable *table, const GArray *lists) {
  if (lists->len > 1 || table->n_rows == 1)
    return FALSE;

  return was_printed(table) || !list_at(lists, 0)->is_falling;
}

static void mark_roles(Reading *reading, const GArray *lists) {
  export_reset_rows(reading, ROW_IGNORED);
  for (guint i = 0; i < lists->len; i++)
    roles_set_row(reading, list_at(lists, i)->row, ROW_DATA, &rule_of_format);

  export_set_column(reading, FIELD_NAME, COLUMN_SAMPLE);
  for (guint column = FIELD_UNITS; column < reading->table->n_columns; column++)
    export_set_column(reading, column, COLUMN_COUNTS);

  reading->units_row = list_at(lists, 0)->row;
}

static void warn_of_pooling(Reading *reading, const List *second) {
  Notice *notice = notices_warn(reading->notices, "ambiguous", "%s",
                                _("The lists do not name their species, so the pooled sample takes them "
                                  "all to differ. Use each sample alone."));

  export_offer_to_ignore_from(notice, reading, second->row);
}

static gboolean claim(Reading *reading) {
  if (reading_wants_abundance(reading) || reading_has_option(reading, OPTION_UNITS))
    return FALSE;

  const CellTable *table = reading->table;
  g_autoptr(GArray) lists = find_lists(reading);
  if (lists->len == 0 || !have_shape_of_lists(table, lists))
    return FALSE;

  gboolean is_sure =
      reading_wants_incidence(reading) || surely_start_with_units(lists) || is_what_was_left(table, lists);
  if (!is_sure)
    return FALSE;

  mark_roles(reading, lists);

  if (lists->len > 1)
    warn_of_pooling(reading, list_at(lists, 1));

  return TRUE;
}

static void add_list(const Reading *reading, Tally *tally, guint row) {
  const CellTable *table = reading->table;
  TokenText room;
  const char *name = cell_table_text(table, row, FIELD_NAME, &room);
  if (*name == '$')
    name++;

  guint unit = tally_add_distinct_unit(tally, name);
  if (reading->row_roles[row] != ROW_DATA)
    return;

  for (guint column = FIELD_FIRST_SPECIES; column < cell_table_width(table, row); column++) {
    if (reading->column_roles[column] != COLUMN_COUNTS)
      continue;

    guint species = tally_named_species(tally, "");
    tally_add_count(tally, species, unit, cell_table_value(table, row, column).count);
  }
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  g_autoptr(GArray) lists = find_lists(reading);

  for (guint i = 0; i < lists->len; i++)
    add_list(reading, tally, list_at(lists, i)->row);

  return TRUE;
}

static GArray *unit_sizes(const Reading *reading) {
  g_autoptr(GArray) lists = find_lists(reading);
  GArray *sizes = g_array_new(FALSE, FALSE, sizeof(gint64));

  for (guint i = 0; i < lists->len; i++)
    g_array_append_val(sizes, list_at(lists, i)->units);

  return sizes;
}

const KnownExport inext_format = {
    .name = "iNEXT",
    .layout = &species_columns_layout,
    .has_separate_lists = TRUE,
    .claim = claim,
    .collect = collect,
    .unit_sizes = unit_sizes,
};
