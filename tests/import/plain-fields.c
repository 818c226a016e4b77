/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The quick ways of reading a text, against the plain ones. */
#include "import/cells/string-pool.h"
#include "import/cells/text/plain-field.h"
#include "import/import-error.h"
#include "outcome.h"
#include "suites.h"

enum {
  TRIES = 20000,
  LONGEST = 40
};

/* Mostly the first of @alphabet, and then a line end and zeros. */
static void make_text(char *text, gsize length, const char *alphabet, GRand *random) {
  memset(text, 0, LONGEST + 1 + PLAIN_FIELD_OVERREAD);
  for (gsize i = 0; i < length; i++)
    text[i] =
        alphabet[g_rand_int_range(random, 0, 3) ? 0 : g_rand_int_range(random, 0, (int)strlen(alphabet))];
  text[length] = '\n';
}

static void test_fields(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  char text[LONGEST + 1 + PLAIN_FIELD_OVERREAD];
  guint n_plain = 0, n_quoted = 0;
  for (guint i = 0; i < TRIES; i++) {
    Dialect dialect = {",\t\n"[i % 3], .quote = i % 5 ? '"' : '\0'};
    gsize length = (gsize)g_rand_int_range(random, 2, LONGEST);
    make_text(text, length, "aaaa\xc3\"\\, \t\r\x7f", random);
    if (i % 2)
      text[0] = text[length - 1] = '"';
    Field quick, careful;
    const char *after = plain_field_scan(dialect, text, &quick);
    if (!after)
      continue;
    g_assert_true(after ==
                  dialect_scan_field(dialect.separator, dialect.quote, text, text + length, &careful));
    g_assert_cmpmem(quick.text, quick.length, careful.text, careful.length);
    g_assert_false(careful.has_doubled_quotes || careful.has_backslashes || careful.is_unclosed);
    n_plain++;
    n_quoted += quick.text > text;
  }
  g_assert_cmpuint(n_plain, >, TRIES / 5);
  g_assert_cmpuint(n_quoted, >, TRIES / 50);
}

static void test_counts(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  char text[LONGEST + 1 + PLAIN_FIELD_OVERREAD];
  for (guint i = 0; i < TRIES; i++) {
    make_text(text, i % 11, i % 2 ? "9012345678/:\xff" : "0123456789\xb0", random);
    gsize digits = strspn(text, G_CSET_DIGITS);
    gboolean is_count = digits > 0 && digits < 8 && (*text != '0' || digits == 1);
    guint32 count = 0;
    g_assert_cmpuint(plain_field_scan_count(text, &count), ==, is_count ? digits : 0);
    if (is_count)
      g_assert_cmpuint(count, ==, g_ascii_strtoull(text, NULL, 10));
  }
}

/* Texts that differ in one place, or only in length, must not share a token. */
static void test_strings(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_autoptr(GHashTable) tokens = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  char text[LONGEST + 1 + PLAIN_FIELD_OVERREAD];
  StringPool pool;
  string_pool_init(&pool);
  for (guint i = 0; i < 5 * TRIES; i++) {
    gsize length = 1 + i % (LONGEST - 1);
    make_text(text, length, i % 2 ? "aaaaaaaaab" : "ab", random);
    char *key = g_strndup(text, length);
    gpointer known = g_hash_table_lookup(tokens, key);
    Token expected = known ? GPOINTER_TO_UINT(known) : TOKEN_NA + 1 + g_hash_table_size(tokens);
    g_assert_cmpuint(string_pool_add(&pool, text, length), ==, expected);
    g_hash_table_replace(tokens, key, GUINT_TO_POINTER(expected));
  }
  string_pool_clear(&pool);
}

/* A column has no records of its rows, until a wider one comes. */
static void test_column(gconstpointer last_line) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  g_autoptr(GString) text = g_string_new(NULL);
  static const char *const cells[] = {"0", "7", "130", "12345678", "007", "NA", "", " 5"};
  const char *lines[TRIES];
  for (guint i = 0; i < TRIES; i++) {
    lines[i] = cells[g_rand_int_range(random, 0, G_N_ELEMENTS(cells))];
    g_string_append(text, lines[i]);
    g_string_append(text, g_rand_boolean(random) ? "\n" : "\r\n");
  }
  g_string_append(text, last_line);
  g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
  gboolean is_wide = strchr(last_line, ',') != NULL;
  g_autoptr(Input) input = open_bytes(bytes, is_wide ? "--separator=comma" : NULL, NULL);
  const CellTable *table = input->document->table;
  guint row = 0;
  for (guint i = 0; i < TRIES; i++) {
    TokenText room;
    if (!*lines[i])
      continue;
    g_assert_cmpuint(cell_table_line(table, row), ==, i + 1);
    g_assert_cmpuint(cell_table_width(table, row), ==, 1);
    g_assert_cmpstr(cell_table_text(table, row++, 0, &room), ==, lines[i] + (*lines[i] == ' '));
  }
  g_assert_cmpuint(table->n_rows, ==, row + 1);
  g_assert_cmpuint(cell_table_token(table, row, (guint)is_wide), ==, 3);
}

/* Longer than the reader's buffer. Quoted cells hold what look like whole lines. */
static GBytes *make_long_text(guint lines_between_quotes, const char *bad_line) {
  static const char *const cells[] = {"0", "0", "12", "NA", "", "3.0", "\"a, b\"", " frog"};
  const gsize length = 7 << 20;
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  GString *text = g_string_new(NULL);
  for (guint line = 0; text->len < length; line++) {
    g_string_append_printf(text, "a name that fills a good part of the line %d",
                           g_rand_int_range(random, 0, 50000));
    for (int column = g_rand_int_range(random, 0, 6); column > 0; column--)
      g_string_append(g_string_append_c(text, ','), cells[g_rand_int_range(random, 0, G_N_ELEMENTS(cells))]);
    if (line % lines_between_quotes == 0)
      g_string_append(text, ",\"x\n1,2\n3,4\n5,6\n7,8\n\"");
    g_string_append(text, line % 97 == 0 ? "\r\n\n" : "\n");
    if (bad_line && text->len > length / 3)
      g_string_append(text, g_steal_pointer(&bad_line));
  }
  return g_string_free_to_bytes(text);
}

static Document *load_with_threads(GBytes *bytes, guint threads, GError **error) {
  g_autoptr(Source) source = source_new_for_bytes(bytes, "long");
  return document_load(source, &(ReadingOptions){{[OPTION_SEPARATOR] = "comma"}}, 0, NULL,
                       job_new(NULL, threads), error);
}

static void assert_same_table(const CellTable *table, const CellTable *expected) {
  g_assert_cmpmem(table->rows, table->n_rows * sizeof(CellRow), expected->rows,
                  expected->n_rows * sizeof(CellRow));
  g_assert_cmpmem(table->cells, cell_table_n_cells(table) * sizeof(Cell), expected->cells,
                  cell_table_n_cells(expected) * sizeof(Cell));
  g_assert_cmpuint(table->n_columns, ==, expected->n_columns);
  g_assert_cmpuint(table->n_strings, ==, expected->n_strings);
  for (guint i = 0; i < table->n_strings; i++)
    g_assert_cmpstr(table->strings[i].text, ==, expected->strings[i].text);
  for (guint row = 0; row < table->n_rows; row++)
    g_assert_cmpuint(cell_table_line(table, row), ==, cell_table_line(expected, row));
}

static void test_threads(gconstpointer lines_between_quotes) {
  g_autoptr(GBytes) bytes = make_long_text(GPOINTER_TO_UINT(lines_between_quotes), NULL);
  g_autoptr(Document) alone = load_with_threads(bytes, 1, NULL);
  for (guint threads = 2; threads <= 8; threads += 3) {
    g_autoptr(Document) shared = load_with_threads(bytes, threads, NULL);
    assert_same_table(shared->table, alone->table);
  }
}

static void test_threads_name_the_line(void) {
  g_autofree char *long_cell = g_strnfill(MAX_CELL_BYTES + 1, 'x');
  g_autoptr(GBytes) bytes = make_long_text(G_MAXUINT, long_cell);
  g_autoptr(GError) expected = NULL, found = NULL;
  g_assert_null(load_with_threads(bytes, 1, &expected));
  g_assert_null(load_with_threads(bytes, 4, &found));
  g_assert_cmpstr(found->message, ==, expected->message);
}

void add_plain_field_tests(void) {
  g_test_add_func("/plain/fields", test_fields);
  g_test_add_func("/plain/counts", test_counts);
  g_test_add_func("/plain/strings", test_strings);
  g_test_add_data_func("/plain/column", "3", test_column);
  g_test_add_data_func("/plain/column-that-widens", "0,3", test_column);
  g_test_add_data_func("/plain/threads", GUINT_TO_POINTER(G_MAXUINT), test_threads);
  g_test_add_data_func("/plain/threads-among-quotes", GUINT_TO_POINTER(1), test_threads);
  g_test_add_func("/plain/threads-name-the-line", test_threads_name_the_line);
}
