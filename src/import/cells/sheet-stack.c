/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/sheet-stack.h"

#include "base/notice.h"
#include "import/cells/sheet-outline.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/memory.h"

#include <glib/gi18n.h>

enum {
  MOST_MODELS = 20, /* the sheets that are tried as the model of the others */
  MOST_NAMED = 8,
  BYTES_A_HEADING = 256
};

/* The sheets that are at least so alike to a model. */
typedef struct {
  const SheetOutline *model;
  Likeness likeness;
  guint size;
} Family;

static gboolean belongs_to(const Family *family, const SheetOutline *sheet) {
  return sheet_outline_likeness(family->model, sheet) >= family->likeness;
}

static Family family_of(const SheetOutline *model, Likeness likeness, const GPtrArray *sheets) {
  Family family = {.model = model, .likeness = likeness};

  for (guint i = 0; i < sheets->len; i++) {
    if (belongs_to(&family, sheets->pdata[i]))
      family.size++;
  }

  return family;
}

static gboolean is_better(const Family *family, const Family *other) {
  if (family->size != other->size)
    return family->size > other->size;

  if (family->model->has_numbers != other->model->has_numbers)
    return family->model->has_numbers;

  return family->model->table->n_rows > other->model->table->n_rows;
}

static Family find_best_family(const GPtrArray *sheets, Likeness likeness) {
  Family best = family_of(sheets->pdata[0], likeness, sheets);

  for (guint i = 1; i < MIN(sheets->len, MOST_MODELS); i++) {
    Family family = family_of(sheets->pdata[i], likeness, sheets);

    if (is_better(&family, &best))
      best = family;
  }

  return best;
}

gboolean sheet_name_is_of_summary(const char *name) {
  static const char *const words[] = {"total",  "totals", "summary", "pooled",  "combined", "all",      "sum",
                                      "gesamt", "summe",  "totaal",  "resumen", "resumo",   "synthèse", NULL};
  g_auto(GStrv) parts = g_str_tokenize_and_fold(name, NULL, NULL);

  if (!parts[0] || !g_strv_contains(words, parts[0]))
    return FALSE;

  /* "All Saints" is a place. */
  if (g_str_equal(parts[0], "all") && parts[1])
    return g_str_equal(parts[1], "sites") || g_str_equal(parts[1], "data");

  return TRUE;
}

static void divide_sheets(const GPtrArray *sheets, GPtrArray *taken, GPtrArray *left_out) {
  Family family = find_best_family(sheets, LIKENESS_HEADINGS);
  if (family.size < 2)
    family = find_best_family(sheets, LIKENESS_FIRST_HEADING);

  for (guint i = 0; i < sheets->len; i++) {
    SheetOutline *sheet = sheets->pdata[i];
    gboolean sums_others = family.size > 2 && sheet_name_is_of_summary(sheet->name);
    gboolean is_last_chance = taken->len == 0 && i + 1 == sheets->len;

    if (belongs_to(&family, sheet) && (!sums_others || is_last_chance))
      g_ptr_array_add(taken, sheet);
    else
      g_ptr_array_add(left_out, sheet);
  }
}

static char *join_names(const GPtrArray *sheets) {
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < MIN(sheets->len, MOST_NAMED); i++) {
    const SheetOutline *sheet = sheets->pdata[i];

    if (names->len > 0)
      g_string_append(names, ", ");
    g_string_append(names, sheet->name);
  }

  if (sheets->len > MOST_NAMED)
    g_string_append(names, ", …");

  return g_string_free(names, FALSE);
}

static gboolean any_has_numbers(const GPtrArray *sheets) {
  for (guint i = 0; i < sheets->len; i++) {
    const SheetOutline *sheet = sheets->pdata[i];

    if (sheet->has_numbers)
      return TRUE;
  }

  return FALSE;
}

static void note_taken(const GPtrArray *sheets, GPtrArray *notices) {
  g_autofree char *names = join_names(sheets);

  notices_note(notices, "sheets", _("These sheets were read together, and name the samples: %s."), names);
}

static void note_left_out(const GPtrArray *sheets, GPtrArray *notices) {
  const char *format = _("These sheets have other headings or are summaries, and were left out: %s.");
  g_autofree char *names = join_names(sheets);

  if (any_has_numbers(sheets))
    notices_warn(notices, "sheets-left-out", format, names);
  else
    notices_note(notices, "sheets-left-out", format, names);
}

/* The headings that are made up here and below are hints to the later stages, so they are not translated. */
static const char *heading_of(const SheetOutline *sheet, guint column) {
  const char *heading = sheet->headings->pdata[column];
  gboolean is_list_of_counts = sheet->headings->len == 2 && sheet->has_numbers;

  if (*heading != '\0' || !is_list_of_counts)
    return heading;

  return sheet_outline_starts_with_number(sheet, column) ? "Count" : "Species";
}

/* Gives each key a column in @columns, from 1, and writes the headings. */
static gboolean add_header(const GPtrArray *sheets, GHashTable *columns, TableBuilder *builder,
                           GError **error) {
  table_builder_add(builder, sheet_cell_text(builder, HEADING_OF_SHEETS));

  for (guint i = 0; i < sheets->len; i++) {
    const SheetOutline *sheet = sheets->pdata[i];

    for (guint column = 0; column < sheet->keys->len; column++) {
      char *key = sheet->keys->pdata[column];
      if (g_hash_table_contains(columns, key))
        continue;

      g_hash_table_insert(columns, key, GUINT_TO_POINTER(builder->column));
      table_builder_add(builder, sheet_cell_text(builder, heading_of(sheet, column)));
    }
  }

  return table_builder_end_row(builder, 1, error);
}

/* The token in @builder for a cell of @table. */
static Token copy_cell(const CellTable *table, guint row, guint column, TableBuilder *builder) {
  Token token = cell_table_token(table, row, column);
  if (token < TOKEN_STRING)
    return token;

  return sheet_cell_text(builder, table->strings[token - TOKEN_STRING].text);
}

static gboolean add_sheet(const SheetOutline *sheet, GHashTable *columns, TableBuilder *builder,
                          GError **error) {
  guint width = g_hash_table_size(columns) + 1;
  Token name = sheet_cell_text(builder, sheet->name);

  /* For each column of the stack: the sheet's own, from 1, or 0 where it has none. */
  g_autofree guint *origin = g_new0(guint, width);
  for (guint own = 0; own < sheet->keys->len; own++) {
    guint column = GPOINTER_TO_UINT(g_hash_table_lookup(columns, sheet->keys->pdata[own]));

    origin[column] = own + 1;
  }

  for (guint row = sheet->first_row; row < sheet->table->n_rows; row++) {
    table_builder_add(builder, name);

    for (guint column = 1; column < width; column++) {
      if (origin[column] > 0)
        table_builder_add(builder, copy_cell(sheet->table, row, origin[column] - 1, builder));
      else
        table_builder_add(builder, TOKEN_BLANK);
    }

    if (!table_builder_end_row(builder, builder->n_rows + 1, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean add_sheets(const GPtrArray *sheets, TableBuilder *builder, GError **error) {
  g_autoptr(GHashTable) columns = g_hash_table_new(g_str_hash, g_str_equal);

  if (!add_header(sheets, columns, builder, error))
    return FALSE;

  for (guint i = 0; i < sheets->len; i++) {
    if (!add_sheet(sheets->pdata[i], columns, builder, error))
      return FALSE;
  }

  return TRUE;
}

/* Of the tables that are not empty. */
static GPtrArray *outline_sheets(const GPtrArray *tables, const GPtrArray *names, GError **error) {
  g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func((GDestroyNotify)sheet_outline_free);

  for (guint i = 0; i < tables->len; i++) {
    const CellTable *table = tables->pdata[i];
    if (table->n_rows == 0)
      continue;

    if (!memory_check((gsize)table->n_columns * BYTES_A_HEADING, error))
      return NULL;

    g_ptr_array_add(sheets, sheet_outline_new(table, names->pdata[i]));
  }

  return g_steal_pointer(&sheets);
}

gboolean sheet_stack(const GPtrArray *tables, const GPtrArray *names, TableBuilder *builder,
                     GPtrArray *notices, GError **error) {
  g_return_val_if_fail(tables != NULL, FALSE);
  g_return_val_if_fail(names != NULL, FALSE);
  g_return_val_if_fail(builder != NULL, FALSE);

  g_autoptr(GPtrArray) sheets = outline_sheets(tables, names, error);
  if (!sheets)
    return FALSE;
  if (sheets->len == 0)
    return TRUE;

  g_autoptr(GPtrArray) taken = g_ptr_array_new();
  g_autoptr(GPtrArray) left_out = g_ptr_array_new();
  divide_sheets(sheets, taken, left_out);

  note_taken(taken, notices);
  if (left_out->len > 0)
    note_left_out(left_out, notices);

  return add_sheets(taken, builder, error);
}
