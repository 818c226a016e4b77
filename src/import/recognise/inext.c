/* SPDX-License-Identifier: GPL-3.0-or-later */

/* iNEXT's lists of incidence frequencies: for each assemblage, the number of sampling units and then the
 * number that held each species. A list is a row that starts with its name, or "$name" if R printed it.
 *
 * Lists that stand in columns are a table of species by samples: see units-row.c. */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"

#include <glib/gi18n.h>

/* Counts in no order would all start with their largest less often than this. Several lists get a warning. */
#define TELLING_CHANCE_OF_ONE 0.01
#define TELLING_CHANCE_OF_SEVERAL 0.05

typedef struct {
  guint row; /* its first column holds no count */
  gint64 units, largest;
  guint length;
  gboolean is_falling, has_zero;
} List;

static gboolean was_printed(const CellTable *table) {
  TokenText room;
  return *cell_table_text(table, 0, 0, &room) == '$';
}

static gboolean study(const CellTable *table, List *list) {
  gint64 before = G_MAXINT64;
  for (guint column = 1; column < cell_table_width(table, list->row); column++) {
    CellValue value = cell_table_value(table, list->row, column);
    if (value.kind != CELL_COUNT)
      return FALSE;
    if (list->length++ == 0)
      list->units = value.count;
    else
      list->largest = MAX(list->largest, value.count);
    list->is_falling &= value.count <= before;
    list->has_zero |= value.count == 0;
    before = value.count;
  }
  return list->length >= 2;
}

/* Empty when the table is not such lists. */
static GArray *find_lists(const Reading *reading) {
  const CellTable *table = reading->table;
  GArray *lists = g_array_new(FALSE, FALSE, sizeof(List));
  for (guint row = 0; row < table->n_rows; row++) {
    List list = {row, .is_falling = TRUE};
    if (export_row_is_refused(reading, row))
      continue;
    if (cell_table_value(table, row, 0).kind != CELL_TEXT || !study(table, &list) ||
        list.largest > list.units || (!was_printed(table) && list.has_zero))
      return g_array_set_size(lists, 0);
    g_array_append_val(lists, list);
  }
  return lists;
}

static gboolean are_ragged(const GArray *lists) {
  for (guint i = 1; i < lists->len; i++)
    if (g_array_index(lists, List, i).length != g_array_index(lists, List, 0).length)
      return TRUE;
  return FALSE;
}

/* Abundances are often sorted, and then start with their largest too. */
static gboolean surely_start_with_units(const GArray *lists) {
  double chance = 1;
  for (guint i = 0; i < lists->len; i++) {
    const List *list = &g_array_index(lists, List, i);
    chance /= list->is_falling ? 1 : list->length;
  }
  return chance < (lists->len > 1 ? TELLING_CHANCE_OF_SEVERAL : TELLING_CHANCE_OF_ONE);
}

static void mark(Reading *reading, const GArray *lists) {
  export_reset_rows(reading, ROW_IGNORED);
  for (guint i = 0; i < lists->len; i++)
    roles_set_row(reading, g_array_index(lists, List, i).row, ROW_DATA, &rule_of_format);

  export_set_column(reading, 0, COLUMN_SAMPLE);
  for (guint column = 1; column < reading->table->n_columns; column++)
    export_set_column(reading, column, COLUMN_COUNTS);
  reading->units_row = g_array_index(lists, List, 0).row;
}

static void warn_of_pooling(Reading *reading, const GArray *lists) {
  const CellTable *table = reading->table;
  if (lists->len < 2)
    return;
  const char *ignored = reading->options->values[OPTION_IGNORE_ROWS];
  g_autofree char *lines = g_strdup_printf("%s%s%u-%u", ignored ? ignored : "", ignored ? "," : "",
                                           cell_table_line(table, g_array_index(lists, List, 1).row),
                                           cell_table_line(table, table->n_rows - 1));
  notice_offer_reading(notices_warn(reading->notices, "ambiguous", "%s",
                                    _("The lists do not name their species, so the pooled sample takes them "
                                      "all to differ. Use each sample alone.")),
                       OPTION_IGNORE_ROWS, lines);
}

static gboolean claim(Reading *reading) {
  if (reading_wants_abundance(reading) || reading_has_option(reading, OPTION_UNITS))
    return FALSE;
  g_autoptr(GArray) lists = find_lists(reading);
  gboolean is_printed = was_printed(reading->table);
  /* Rows of one length are a table. */
  gboolean has_shape = is_printed || are_ragged(lists) || (lists->len == 1 && reading->table->n_columns > 3);
  /* Leaving out the other lists, as the warning offers, must not change how this one is read. */
  gboolean is_what_was_left = lists->len == 1 && reading->table->n_rows > 1 &&
                              (is_printed || !g_array_index(lists, List, 0).is_falling);
  gboolean is_sure = reading_wants_incidence(reading) || surely_start_with_units(lists) || is_what_was_left;
  if (lists->len == 0 || !has_shape || !is_sure)
    return FALSE;
  mark(reading, lists);
  warn_of_pooling(reading, lists);
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  const CellTable *table = reading->table;
  g_autoptr(GArray) lists = find_lists(reading);
  for (guint i = 0; i < lists->len; i++) {
    guint row = g_array_index(lists, List, i).row;
    TokenText room;
    const char *name = cell_table_text(table, row, 0, &room);
    guint unit = tally_add_distinct_unit(tally, name + (*name == '$'), NULL);
    for (guint column = 2; column < cell_table_width(table, row); column++)
      if (reading->row_roles[row] == ROW_DATA && reading->column_roles[column] == COLUMN_COUNTS)
        tally_add_count(tally, tally_named_species(tally, ""), unit,
                        cell_table_value(table, row, column).count);
  }
  return TRUE;
}

static GArray *unit_sizes(const Reading *reading) {
  g_autoptr(GArray) lists = find_lists(reading);
  GArray *sizes = g_array_new(FALSE, FALSE, sizeof(gint64));
  for (guint i = 0; i < lists->len; i++)
    g_array_append_val(sizes, g_array_index(lists, List, i).units);
  return sizes;
}

const KnownExport inext_format = {"iNEXT",
                                  &species_columns_layout,
                                  .claim = claim,
                                  .collect = collect,
                                  .unit_sizes = unit_sizes,
                                  .has_separate_lists = TRUE};
