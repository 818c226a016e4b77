/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/sheet-stack.h"

#include "base/notice.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  TOP_ROWS = 50,
  MOST_MODELS = 20, /* the sheets that are tried as the model of the others */
  MOST_NAMED = 8,
  BYTES_A_HEADING = 256
};

typedef struct {
  const CellTable *table;
  const char *name;
  guint first_row; /* of data */
  gboolean has_header, has_numbers;
  GPtrArray *keys; /* by column: the folded heading, and how often it came before */
  GHashTable *key_set;
} Sheet;

typedef enum {
  LIKENESS_NONE,
  LIKENESS_FIRST_HEADING,
  LIKENESS_HEADINGS
} Likeness;

static void clear_sheet(gpointer data) {
  g_hash_table_unref(((Sheet *)data)->key_set);
  g_ptr_array_unref(((Sheet *)data)->keys);
}

static guint count_filled(const CellTable *table, guint row) {
  guint filled = 0;
  for (guint column = 0; column < cell_table_width(table, row); column++)
    filled += cell_table_token(table, row, column) != TOKEN_BLANK;
  return filled;
}

/* Below the titles, which fill one cell, or few beside the rows under them. */
static guint find_top(const CellTable *table) {
  guint widest = 0, top = 0;
  for (guint row = 0; row < MIN(table->n_rows, TOP_ROWS); row++)
    widest = MAX(widest, count_filled(table, row));
  for (;; top++) {
    guint filled = count_filled(table, top);
    gboolean lacks_only_corner = filled + 1 == widest && cell_table_token(table, top, 0) == TOKEN_BLANK;
    if (2 * filled > widest || lacks_only_corner)
      return top;
  }
}

static gboolean is_number(const CellTable *table, guint row, guint column) {
  return cell_kind_is_number(cell_table_value(table, row, column).kind);
}

/* A header has no numbers, or only such as years, which rise from each column to the next. */
static gboolean is_header(const CellTable *table, guint row) {
  guint numbers = 0;
  gint64 last = 0;
  gboolean rises = TRUE;
  for (guint column = 0; column < cell_table_width(table, row); column++) {
    if (!is_number(table, row, column))
      continue;
    gint64 count = cell_table_value(table, row, column).count;
    rises &= count > last;
    last = count;
    numbers++;
  }
  return numbers == 0 || (numbers > 1 && rises);
}

static Sheet describe(const CellTable *table, const char *name) {
  guint top = find_top(table);
  Sheet self = {table, name, .has_header = is_header(table, top),
                .keys = g_ptr_array_new_with_free_func(g_free),
                .key_set = g_hash_table_new(g_str_hash, g_str_equal)};
  self.first_row = top + self.has_header;
  g_autoptr(GHashTable) times = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  /* R writes no heading over the names of rows. */
  guint shift = self.has_header && self.first_row < table->n_rows && !is_number(table, self.first_row, 0) &&
                cell_table_width(table, top) + 1 == table->n_columns &&
                cell_table_token(table, top, 0) != TOKEN_BLANK &&
                is_number(table, self.first_row, table->n_columns - 1);
  for (guint column = 0; column < table->n_columns; column++) {
    TokenText room;
    const char *heading =
        self.has_header && column >= shift ? cell_table_text(table, top, column - shift, &room) : "";
    char *folded = g_utf8_casefold(heading, -1);
    guint before = GPOINTER_TO_UINT(g_hash_table_lookup(times, folded));
    /* The heading as written follows the key's NUL. */
    char *key = g_strdup_printf("%s\t%u%c%s", folded, before, '\0', heading);
    g_hash_table_insert(times, folded, GUINT_TO_POINTER(before + 1));
    g_ptr_array_add(self.keys, key);
    g_hash_table_add(self.key_set, key);
    for (guint row = self.first_row; row < MIN(table->n_rows, top + TOP_ROWS); row++)
      self.has_numbers |= is_number(table, row, column);
  }
  return self;
}

static Likeness likeness(const Sheet *model, const Sheet *other) {
  guint shared = 0;
  for (guint column = 0; column < other->keys->len; column++)
    shared += g_hash_table_contains(model->key_set, other->keys->pdata[column]);
  if (model->has_header != other->has_header)
    return LIKENESS_NONE;
  if (shared >= MIN(2, MAX(model->keys->len, other->keys->len)))
    return LIKENESS_HEADINGS;
  gboolean starts_alike = g_str_equal(model->keys->pdata[0], other->keys->pdata[0]);
  return starts_alike && model->has_numbers == other->has_numbers ? LIKENESS_FIRST_HEADING : LIKENESS_NONE;
}

/* A sheet that adds up the others would count everything twice. */
static gboolean is_summary(const char *name) {
  static const char *const words[] = {"total",  "totals", "summary", "pooled",  "combined", "all",      "sum",
                                      "gesamt", "summe",  "totaal",  "resumen", "resumo",   "synthèse", NULL};
  g_auto(GStrv) parts = g_str_tokenize_and_fold(name, NULL, NULL);
  return parts[0] && g_strv_contains(words, parts[0]) &&
         (!parts[1] || !g_str_equal(parts[0], "all") || g_str_equal(parts[1], "sites") ||
          g_str_equal(parts[1], "data"));
}

/* The sheet that most others are at least this @alike, with their number. Numbers and rows settle a tie. */
static const Sheet *choose_model(const GArray *sheets, Likeness alike, guint *most) {
  const Sheet *all = (const Sheet *)sheets->data, *best = NULL;
  for (guint i = 0; i < MIN(sheets->len, MOST_MODELS); i++) {
    guint family = 0;
    for (guint j = 0; j < sheets->len; j++)
      family += likeness(&all[i], &all[j]) >= alike;
    gboolean wins_tie =
        best && family == *most &&
        (all[i].has_numbers != best->has_numbers ? all[i].has_numbers
                                                 : all[i].table->n_rows > best->table->n_rows);
    if (!best || family > *most || wins_tie) {
      best = &all[i];
      *most = family;
    }
  }
  return best;
}

/* Gives each key a column, from 1, and writes the headings. */
static gboolean add_header(const GPtrArray *family, GHashTable *columns, TableBuilder *builder,
                           GError **error) {
  /* It is a hint to the later stages, so it is not translated. */
  table_builder_add(builder, sheet_cell_text(builder, "Sample"));
  for (guint i = 0; i < family->len; i++) {
    const Sheet *sheet = family->pdata[i];
    for (guint column = 0; column < sheet->keys->len; column++) {
      char *key = sheet->keys->pdata[column];
      if (g_hash_table_contains(columns, key))
        continue;
      g_hash_table_insert(columns, key, GUINT_TO_POINTER(builder->column));
      const char *heading = key + strlen(key) + 1;
      if (!*heading && sheet->keys->len == 2 && sheet->has_numbers)
        heading = is_number(sheet->table, sheet->first_row, column) ? "Count" : "Species";
      table_builder_add(builder, sheet_cell_text(builder, heading));
    }
  }
  return table_builder_end_row(builder, 1, error);
}

static gboolean add_sheet(const Sheet *sheet, GHashTable *columns, TableBuilder *builder, GError **error) {
  guint width = g_hash_table_size(columns) + 1;
  g_autofree guint *origin = g_new0(guint, width); /* the sheet's own column, from 1 */
  for (guint column = 0; column < sheet->keys->len; column++)
    origin[GPOINTER_TO_UINT(g_hash_table_lookup(columns, sheet->keys->pdata[column]))] = column + 1;
  Token name = sheet_cell_text(builder, sheet->name);
  for (guint row = sheet->first_row; row < sheet->table->n_rows; row++) {
    table_builder_add(builder, name);
    for (guint column = 1; column < width; column++) {
      Token token = origin[column] ? cell_table_token(sheet->table, row, origin[column] - 1) : TOKEN_BLANK;
      if (token >= TOKEN_STRING)
        token = sheet_cell_text(builder, sheet->table->strings[token - TOKEN_STRING].text);
      table_builder_add(builder, token);
    }
    if (!table_builder_end_row(builder, builder->n_rows + 1, error))
      return FALSE;
  }
  return TRUE;
}

static void add_name(GString *list, guint *count, const char *name) {
  if (++*count <= MOST_NAMED)
    g_string_append_printf(list, "%s%s", list->len ? ", " : "", name);
  else if (*count == MOST_NAMED + 1)
    g_string_append(list, ", …");
}

static GPtrArray *choose_family(GArray *sheets, GPtrArray *notices) {
  guint size = 0, n_taken = 0, n_left = 0;
  Likeness alike = LIKENESS_HEADINGS;
  const Sheet *model = choose_model(sheets, alike, &size);
  if (size < 2)
    model = choose_model(sheets, alike = LIKENESS_FIRST_HEADING, &size);
  GPtrArray *family = g_ptr_array_new();
  g_autoptr(GString) taken = g_string_new(NULL), left = g_string_new(NULL);
  gboolean leaves_numbers = FALSE;
  for (guint i = 0; i < sheets->len; i++) {
    Sheet *sheet = &g_array_index(sheets, Sheet, i);
    gboolean belongs = likeness(model, sheet) >= alike, is_sum = size > 2 && is_summary(sheet->name);
    if (belongs && (!is_sum || (family->len == 0 && i + 1 == sheets->len))) {
      g_ptr_array_add(family, sheet);
      add_name(taken, &n_taken, sheet->name);
    } else {
      add_name(left, &n_left, sheet->name);
      leaves_numbers |= sheet->has_numbers;
    }
  }
  notices_note(notices, "sheets", _("Each of these sheets was read as a sample: %s."), taken->str);
  if (n_left > 0)
    (leaves_numbers ? notices_warn : notices_note)(
        notices, "sheets-left-out",
        _("These sheets have other headings or are summaries, and were left out: %s."), left->str);
  return family;
}

gboolean sheet_stack(const GPtrArray *tables, const GPtrArray *names, TableBuilder *builder,
                     GPtrArray *notices, GError **error) {
  g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(Sheet));
  g_array_set_clear_func(sheets, clear_sheet);
  for (guint i = 0; i < tables->len; i++) {
    const CellTable *table = tables->pdata[i];
    if (table->n_rows == 0)
      continue;
    if (!memory_check((gsize)table->n_columns * BYTES_A_HEADING, error))
      return FALSE;
    Sheet sheet = describe(table, names->pdata[i]);
    g_array_append_val(sheets, sheet);
  }
  if (sheets->len == 0)
    return TRUE;
  g_autoptr(GPtrArray) family = choose_family(sheets, notices);
  g_autoptr(GHashTable) columns = g_hash_table_new(g_str_hash, g_str_equal);
  gboolean is_added = add_header(family, columns, builder, error);
  for (guint i = 0; is_added && i < family->len; i++)
    is_added = add_sheet(family->pdata[i], columns, builder, error);
  return is_added;
}
