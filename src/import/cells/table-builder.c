#include "import/cells/table-builder.h"

#include "base/platform.h"
#include "import/cells/encoding.h"
#include "import/cells/margin.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

/* The start of a file can mislead, so there is a limit to what is reserved on its word. */
#define MOST_EXPECTED_CELLS 16e6
#define EXPECTED_MARGIN 1.25

enum {
  FEWEST_ROWS_CHECKED = 1 << 16,
  BYTES_BETWEEN_CHECKS = 1 << 20,
  /* The array of strings and their hash table can both double at once. */
  GROWTH_BYTES_A_STRING = 64
};

static gboolean has_room_for_string(TableBuilder *self, const char *text) {
  self->unchecked_bytes += strlen(text) + GROWTH_BYTES_A_STRING;
  if (self->unchecked_bytes >= BYTES_BETWEEN_CHECKS && !self->lacks_memory) {
    self->unchecked_bytes = 0;
    self->lacks_memory = !memory_has_room((gsize)self->strings->len * GROWTH_BYTES_A_STRING);
  }
  return !self->lacks_memory;
}

static Token add_string(TableBuilder *self, const char *text) {
  gpointer index;
  if (g_hash_table_lookup_extended(self->index_of_text, text, NULL, &index))
    return TOKEN_STRING + GPOINTER_TO_UINT(index);
  if (!has_room_for_string(self, text))
    return TOKEN_BLANK;
  char *kept = g_string_chunk_insert(self->texts, text);
  g_hash_table_insert(self->index_of_text, kept, GUINT_TO_POINTER(self->strings->len));
  g_array_append_vals(self->strings, &(CellString){.text = kept}, 1);
  return TOKEN_STRING + self->strings->len - 1;
}

void table_builder_init(TableBuilder *self) {
  *self = (TableBuilder){
      .rows = g_array_new(FALSE, FALSE, sizeof(CellRow)),
      .strings = g_array_new(FALSE, FALSE, sizeof(CellString)),
      .texts = g_string_chunk_new(1 << 16),
      .index_of_text = g_hash_table_new(g_str_hash, g_str_equal),
      .scratch = g_string_new(NULL),
  };
  g_array_append_vals(self->rows, &(CellRow){0}, 1);
  table_builder_grow(self);
  add_string(self, "");
  add_string(self, "NA");
}

void table_builder_clear(TableBuilder *self) {
  g_clear_pointer(&self->rows, g_array_unref);
  g_clear_pointer(&self->strings, g_array_unref);
  g_clear_pointer(&self->texts, g_string_chunk_free);
  g_clear_pointer(&self->index_of_text, g_hash_table_unref);
  g_clear_pointer(&self->cells, g_free);
  if (self->scratch)
    g_string_free(g_steal_pointer(&self->scratch), TRUE);
}

/* With no memory left, the cells are dropped, and the end of the row reports it. */
void table_builder_grow(TableBuilder *self) {
  gsize more = MAX(self->cell_capacity / 4, 1024);
  if (self->cells && !memory_has_room(more * sizeof(Cell))) {
    self->lacks_memory = TRUE;
    self->n_cells = 0;
    return;
  }
  self->cell_capacity += more;
  self->cells = g_renew(Cell, self->cells, self->cell_capacity);
}

void table_builder_expect(TableBuilder *self, double share) {
  g_assert(share > 0);
  gsize expected = (gsize)MIN(EXPECTED_MARGIN * (double)self->n_cells / share, MOST_EXPECTED_CELLS);
  if (expected <= self->cell_capacity || !memory_has_room(expected * sizeof(Cell)))
    return;
  self->cell_capacity = expected;
  self->cells = g_renew(Cell, self->cells, self->cell_capacity);
  platform_ask_for_huge_pages(self->cells, self->cell_capacity * sizeof(Cell));
}

/* "3", "3.0" and "3,00". Three zeros could be thousands, and a leading zero belongs to a name. */
static gboolean parse_small_count(TableBuilder *self, const char *text, gsize length, Token *token) {
  gsize digits = 0;
  for (*token = 0; digits < length && digits < 9 && g_ascii_isdigit(text[digits]); digits++)
    *token = 10 * *token + (Token)(text[digits] - '0');
  if (digits == 0 || (digits > 1 && *text == '0'))
    return FALSE;
  if (digits == length)
    return TRUE;
  gsize zeros = length - digits - 1;
  if ((text[digits] != '.' && text[digits] != ',') || zeros == 0 || (zeros == 3 && *token > 0))
    return FALSE;
  for (gsize i = digits + 1; i < length; i++)
    if (text[i] != '0')
      return FALSE;
  self->whole_with[text[digits] == ',']++;
  return TRUE;
}

Token table_builder_intern(TableBuilder *self, const char *text, gsize length) {
  for (; length > 0 && (guchar)*text <= ' '; length--)
    text++;
  while (length > 0 && (guchar)text[length - 1] <= ' ')
    length--;
  Token token;
  if (length == 0)
    return TOKEN_BLANK;
  if (parse_small_count(self, text, length, &token))
    return token;
  g_string_overwrite_len(g_string_truncate(self->scratch, 0), 0, text, (gssize)length);
  for (char *c = self->scratch->str; c < self->scratch->str + length; c++)
    if ((guchar)*c < ' ' || *c == 0x7f)
      *c = ' ';
  return add_string(self, self->scratch->str);
}

/* Stores the zeros of a row instead of its gaps, when the gaps are more. */
static Token choose_filler(TableBuilder *self, gsize first, guint width) {
  gsize stored = self->n_cells - first, blanks = 0, nas = 0, zeros = width - stored;
  for (gsize i = first; i < self->n_cells; i++) {
    blanks += self->cells[i].token == TOKEN_BLANK;
    nas += self->cells[i].token == TOKEN_NA;
  }
  if (MAX(blanks, nas) <= zeros)
    return 0;
  Token filler = blanks >= nas ? TOKEN_BLANK : TOKEN_NA;
  g_autofree Cell *old = g_memdup2(self->cells + first, stored * sizeof(Cell));
  self->n_cells = first;
  for (guint column = 0, i = 0; column < width; column++) {
    Token token = i < stored && old[i].column == column ? old[i++].token : 0;
    if (token != filler)
      self->cells[self->n_cells++] = (Cell){column, token};
  }
  return filler;
}

/* The array of rows doubles when it passes a power of two. */
static gboolean has_room_for_rows(const TableBuilder *self) {
  guint count = self->rows->len;
  gboolean is_full = (count & (count - 1)) == 0;
  return !is_full || count < FEWEST_ROWS_CHECKED || memory_has_room(count * sizeof(CellRow));
}

gboolean table_builder_end_row(TableBuilder *self, guint line, GError **error) {
  CellRow *row = &g_array_index(self->rows, CellRow, self->rows->len - 1);
  guint width = self->column;
  if (width > MAX_COLUMNS) {
    g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_LIMIT,
                _("Line %u has more than the limit of 5 million columns."), line);
    return FALSE;
  }
  if (self->lacks_memory || !has_room_for_rows(self))
    return memory_refuse(error);
  while (self->n_cells > row->first_cell && self->cells[self->n_cells - 1].token == TOKEN_BLANK &&
         self->cells[self->n_cells - 1].column == width - 1) {
    self->n_cells--;
    width--;
  }
  if (width > 0) {
    *row = (CellRow){row->first_cell, width, line,
                     self->n_gaps > 0 ? choose_filler(self, row->first_cell, width) : 0};
    self->n_columns = MAX(self->n_columns, width);
    g_array_append_vals(self->rows, &(CellRow){.first_cell = (guint32)self->n_cells}, 1);
  }
  self->column = self->n_gaps = 0;
  return TRUE;
}

static gboolean has_small_count(const CellTable *table) {
  for (guint i = 0; i < table->rows[table->n_rows].first_cell; i++)
    if (table->cells[i].token > 0 && table->cells[i].token < 1000)
      return TRUE;
  return FALSE;
}

/* Cells that are numbers under one mark alone vote for it. With no vote, "1.234" beside plain small counts
 * is a thousand; where every number has the mark, it is a decimal one. */
static void decide_decimal_mark(const TableBuilder *self, CellTable *table) {
  guint votes[2] = {self->whole_with[0], self->whole_with[1]}, undecided[2] = {0, 0};
  for (guint i = 0; i < table->n_strings; i++) {
    const char *text = table->strings[i].text;
    const char *mark = strpbrk(text, ".,");
    if (!mark || !g_ascii_isdigit(mark[1]))
      continue;
    CellValue point = cell_value_parse(text, '.'), comma = cell_value_parse(text, ',');
    if (cell_kind_is_number(point.kind) != cell_kind_is_number(comma.kind))
      votes[cell_kind_is_number(comma.kind)]++;
    table->strings[i].mark_matters = cell_kind_is_number(point.kind) && cell_kind_is_number(comma.kind);
    undecided[strchr(text, ',') != NULL] += table->strings[i].mark_matters;
  }
  table->mark_is_guessed = votes[0] + votes[1] == 0 && undecided[0] + undecided[1] > 0;
  gboolean comma = votes[1] > votes[0];
  if (table->mark_is_guessed)
    comma = has_small_count(table) ? undecided[0] > undecided[1] : undecided[1] > undecided[0];
  table->decimal_mark = comma ? ',' : '.';
}

CellTable *table_builder_finish(TableBuilder *self, char decimal_mark, char **legacy_encoding) {
  CellTable *table = g_new0(CellTable, 1);
  g_clear_pointer(&self->index_of_text, g_hash_table_unref);
  table->n_rows = self->rows->len - 1;
  table->n_columns = self->n_columns;
  table->n_strings = self->strings->len;
  table->rows = g_array_steal(self->rows, NULL);
  table->strings = g_array_steal(self->strings, NULL);
  table->cells = g_renew(Cell, g_steal_pointer(&self->cells), self->n_cells + 1);
  table->texts = g_steal_pointer(&self->texts);
  *legacy_encoding = encoding_repair_strings(table);
  table->decimal_mark = decimal_mark;
  if (!decimal_mark)
    decide_decimal_mark(self, table);
  for (guint i = 0; i < table->n_strings; i++)
    table->strings[i].value = cell_value_parse_either(table->strings[i].text, table->decimal_mark);
  margin_remove(table);
  return table;
}
