/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/spaced-name.h"

static gboolean is_text(const TableBuilder *builder, Token word) {
  const CellTable table = table_builder_peek(builder);
  TokenText room;
  const char *text = cell_table_token_text(&table, word, &room);

  return cell_value_parse_either(text, '.').kind == CELL_TEXT;
}

static void add_each(TableBuilder *builder, const Token *words, guint n_words) {
  for (guint i = 0; i < n_words; i++)
    table_builder_add(builder, words[i]);
}

static void add_joined(TableBuilder *builder, const Token *words, guint n_words, GString *name) {
  const CellTable table = table_builder_peek(builder);

  g_string_truncate(name, 0);
  for (guint i = 0; i < n_words; i++) {
    TokenText room;

    g_string_append(name, cell_table_token_text(&table, words[i], &room));
    g_string_append_c(name, ' ');
  }

  table_builder_add(builder, table_builder_intern(builder, name->str, name->len));
}

void spaced_name_add_words(TableBuilder *builder, const GArray *words, int numbers_beside_name,
                           GString *scratch) {
  const Token *all = (const Token *)words->data;
  gboolean numbers_lead = numbers_beside_name < 0;
  guint n_numbers = (guint)ABS(numbers_beside_name);

  /* A header has a text where the other lines have their outermost number. */
  guint outermost = numbers_lead ? 0 : words->len - 1;
  if (words->len <= n_numbers || is_text(builder, all[outermost])) {
    add_each(builder, all, words->len);
    return;
  }

  guint n_in_name = words->len - n_numbers;
  if (numbers_lead) {
    add_each(builder, all, n_numbers);
    add_joined(builder, all + n_numbers, n_in_name, scratch);
  } else {
    add_joined(builder, all, n_in_name, scratch);
    add_each(builder, all + n_in_name, n_numbers);
  }
}
