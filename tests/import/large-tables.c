/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The short cuts that only a large table takes give what the plain way would. */
#include "import/reading/corrected-table.h"
#include "import/reading/corrections.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

enum {
  N_CORRECTED_LINES = 1500,
  N_RECORDS = 250000
};

static Document *load(const GString *text, guint threads, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
  g_autoptr(Source) source = source_new_for_bytes(bytes, "long");

  return document_load(source, &(ReadingOptions){{[OPTION_SEPARATOR] = "comma"}}, 0, NULL,
                       job_new(NULL, threads), error);
}

/* Later stages compare tokens, so each text must have one. */
static void assert_one_token_a_text(const CellTable *table) {
  g_autoptr(GHashTable) texts = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < table->n_strings; i++)
    g_assert_true(g_hash_table_add(texts, (char *)table->strings[i].text));
}

static void assert_same_row(const CellTable *table, const CellTable *expected, guint row) {
  g_assert_cmpuint(cell_table_line(table, row), ==, cell_table_line(expected, row));
  g_assert_cmpuint(cell_table_width(table, row), ==, cell_table_width(expected, row));

  for (guint column = 0; column < table->n_columns; column++) {
    TokenText room;
    TokenText other_room;

    g_assert_cmpstr(cell_table_text(table, row, column, &room), ==,
                    cell_table_text(expected, row, column, &other_room));
    g_assert_cmpint(cell_table_value(table, row, column).kind, ==,
                    cell_table_value(expected, row, column).kind);
  }
}

/* Line 700 is empty. */
static GStrv make_lines(const char *margin) {
  GStrv lines = g_new0(char *, N_CORRECTED_LINES + 1);

  for (guint i = 0; i < N_CORRECTED_LINES; i++)
    lines[i] = i == 699 ? g_strdup("") : g_strdup_printf("%splot%u,frog,%u", margin, i / 10, i % 3);

  return lines;
}

static Document *load_lines(GStrv lines) {
  g_autofree char *joined = g_strjoinv("\n", lines);
  g_autoptr(GString) text = g_string_new(joined);

  return load(text, 1, NULL);
}

/* The @correction must give the table that the file would, with @text on its @line. */
static void assert_corrects(const char *margin, const char *correction, guint line, const char *text) {
  g_auto(GStrv) lines = make_lines(margin);
  g_autoptr(Document) original = load_lines(lines);
  g_autoptr(GArray) corrections = corrections_parse(correction);
  g_autoptr(CellTable) table = corrected_table_new(original->table, corrections, NULL, NULL);

  g_free(lines[line - 1]);
  lines[line - 1] = g_strdup(text);
  g_autoptr(Document) expected = load_lines(lines);

  g_assert_cmpuint(table->n_rows, ==, expected->table->n_rows);
  g_assert_cmpuint(table->n_columns, ==, expected->table->n_columns);
  g_assert_cmpuint(table->margin, ==, expected->table->margin);
  for (guint row = 0; row < table->n_rows; row++)
    assert_same_row(table, expected->table, row);
  assert_one_token_a_text(table);
}

static void test_corrections(void) {
  assert_corrects("", "1:3=7", 1, "plot0,frog,7");
  assert_corrects("", "2:3=0", 2, "plot0,frog,0");
  assert_corrects("", "3:1=plot99;3:2=toad;3:3=1.5", 3, "plot99,toad,1.5");
  assert_corrects("", "5:6=NA", 5, "plot0,frog,1,,,NA");
  assert_corrects("", "5:1=;5:2=;5:3=", 5, "");
  assert_corrects("", "5:1=", 5, ",frog,1");
  assert_corrects("", "700:1=bog;900:2=frog", 700, "bog");
  assert_corrects("", "1500:2=newt", 1500, "plot149,newt,2");
  assert_corrects("", "1502:1=bog;1502:3=4", 1500, "plot149,frog,2\n\nbog,,4");
  assert_corrects(",", "2:3=toad", 2, ",plot0,toad,1");
  assert_corrects(",", "2:1=note", 2, "note,plot0,frog,1");
}

/* Each has an identifier of its own, and a place that comes again now and then. */
static GString *make_records(void) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < N_RECORDS; i++)
    g_string_append_printf(text, "urn:survey:%u,\"by\nnight\",9.%05u,NA,,x,%u\n", i, i * 7 % 90000, i % 4);

  return text;
}

static void assert_record(const CellTable *table, guint row) {
  TokenText room;
  g_autofree char *id = g_strdup_printf("urn:survey:%u", row);

  g_assert_cmpuint(cell_table_line(table, row), ==, 2 * row + 1);
  g_assert_cmpstr(cell_table_text(table, row, 0, &room), ==, id);
  g_assert_cmpuint(cell_table_token(table, row, 2), ==, cell_table_token(table, row % 90000, 2));
  g_assert_cmpuint(cell_table_token(table, row, 3), ==, TOKEN_NA);
  g_assert_cmpuint(cell_table_token(table, row, 4), ==, TOKEN_BLANK);
  g_assert_cmpuint(cell_table_token(table, row, 6), ==, row % 4);
}

static void test_many_strings(void) {
  g_autoptr(GString) text = make_records();

  for (guint threads = 1; threads <= 3; threads += 2) {
    g_autoptr(Document) document = load(text, threads, NULL);

    g_assert_cmpuint(document->table->n_rows, ==, N_RECORDS);
    for (guint row = 0; row < N_RECORDS; row++)
      assert_record(document->table, row);
    assert_one_token_a_text(document->table);
  }
}

static void test_fault_among_many_strings(void) {
  g_autoptr(GString) text = make_records();
  strstr(text->str, "urn:survey:150000,")[3] = '\0';

  g_autoptr(GError) error = NULL;
  g_assert_null(load(text, 1, &error));
  g_assert_nonnull(strstr(error->message, "Line 300001 holds a zero byte"));
}

void add_large_table_tests(void) {
  g_test_add_func("/import/large/corrections", test_corrections);
  g_test_add_func("/import/large/many-strings", test_many_strings);
  g_test_add_func("/import/large/fault-among-many-strings", test_fault_among_many_strings);
}
