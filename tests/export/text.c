/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers read back as they were, and names stay text. */
#include "base/platform.h"
#include "export/json.h"
#include "export/suites.h"
#include "export/table-text.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/system.h"

#include <float.h>
#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HEBREW "יער"

static ResultTable *table_of(ValueKind kind) {
  return result_table_new((ColumnSpec[]){{"value", "Value", kind, 3}, {0}});
}

static const char *study_as_json(const ResultTable *table) {
  g_autoptr(GFile) file = platform_create_scratch_file(NULL);
  FILE *stream = g_fopen(g_file_peek_path(file), "wb");
  results_json_write_study(stream, &(Request){.settings = settings_default()}, table);
  fclose(stream);
  return read_file(g_file_peek_path(file));
}

static void assert_reads_back(double value) {
  g_autoptr(ResultTable) table = table_of(VALUE_BRIEF);
  result_table_put(table, value);
  g_assert_cmpfloat(g_ascii_strtod(keep(table_to_csv(table)) + strlen("value\n"), NULL), ==, value);
  g_assert_cmpfloat(number_at(parse_json(study_as_json(table)), "rows[0].value"), ==, value);
}

static void test_extreme_numbers(void) {
  for (int exponent = -307; exponent <= 307; exponent += abs(exponent) < 30 ? 1 : 11) {
    assert_reads_back(pow(10, exponent));
    assert_reads_back(-2 * pow(10, exponent));
    assert_reads_back(G_PI * pow(10, exponent));
  }
  assert_reads_back(DBL_MAX);
  assert_reads_back(DBL_TRUE_MIN);
}

static void test_undefined_numbers(void) {
  g_autoptr(ResultTable) table = table_of(VALUE_FIXED);
  result_table_put(table, NAN, INFINITY, -0.0);
  g_assert_cmpstr(keep(table_to_csv(table)), ==, "value\n\n\n0\n");
  assert_contains(study_as_json(table), "{\"value\":null},\n{\"value\":null},\n{\"value\":0");
  g_autoptr(ResultTable) counts = table_of(VALUE_COUNT);
  result_table_put(counts, NAN);
  result_table_put_count(counts, G_MAXINT64);
  g_assert_cmpstr(keep(table_to_csv(counts)), ==, "value\n\n9223372036854775807\n");
  assert_contains(study_as_json(counts), "{\"value\":null},\n{\"value\":9223372036854775807}");
}

static void test_awkward_cells(void) {
  static const struct {
    const char *name, *in_file, *on_clipboard;
  } cells[] = {
      {"=1+1", "'=1+1", "'=1+1"},
      {"@sum", "'@sum", "'@sum"},
      {"-a,b", "\"'-a,b\"", "'-a,b"},
      {"a;b", "\"a;b\"", "a;b"},
      {"a\"b", "\"a\"\"b\"", "a\"b"},
      {"\"a\" b", "\"\"\"a\"\" b\"", "\"\"\"a\"\" b\""},
      {"a\nb", "\"a\nb\"", "\"a\nb\""},
      {"a\tb", "\"a\tb\"", "\"a\tb\""},
      {"−3", "−3", "−3"},
      {"–", "–", "–"},
      {"<b>&", "<b>&", "<b>&"},
      {"\\\033\037", "\\\033\037", "\\\033\037"},
      {HEBREW, HEBREW, HEBREW},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
    g_autoptr(ResultTable) table = table_of(VALUE_TEXT);
    result_table_put_text(table, cells[i].name);

    g_assert_cmpstr(keep(table_to_csv(table)), ==, keep(g_strdup_printf("value\n%s\n", cells[i].in_file)));
    g_assert_cmpstr(keep(table_to_shown_csv(table)), ==,
                    keep(g_strdup_printf("Value\n%s\n", cells[i].in_file)));
    g_assert_cmpstr(keep(table_to_clipboard_text(table)), ==,
                    keep(g_strdup_printf("Value\n%s\n", cells[i].on_clipboard)));
    g_assert_cmpstr(text_at(parse_json(study_as_json(table)), "rows[0].value"), ==, cells[i].name);
    g_assert_true(g_regex_match_simple("\\AValue\n\\P{Cc}+\n\\z", keep(table_to_columns(table)), 0, 0));
  }
}

static void test_text_that_is_not_utf8(void) {
  g_autoptr(ResultTable) table = table_of(VALUE_TEXT);

  result_table_put_text(table, "caf\xe9.csv");

  assert_contains(study_as_json(table), "{\"value\":\"caf\xe9.csv\"}");
}

static void assert_shows_names(const char *text) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  assert_contains(text, "<b>&");
  assert_contains(text, "=1+1");
  assert_contains(text, "\\1$HOME");
  /* pdftotext may see a space between two letters. */
  assert_contains(keep(g_strjoinv("", words)), HEBREW);
}

static void test_names_of_samples(void) {
  const char *name = linux_or_windows("<i>.csv", "&amp;.csv");
  write_file(name, "species,<b>&,=1+1," HEBREW ",\\1$HOME\na,1,2,1,1\nb,1,1,3,1\nc,2,1,1,0\nd,4,0,1,2\n");
  const char *program = "unseen-cli --draws 100 --bootstrap 0";
  const char *json = run("%s fit *.csv --per-sample --json", program);
  g_assert_cmpstr(text_at(parse_json(json), "results[2].sample"), ==, "=1+1");
  assert_shows_names(json);
  const char *csv = run("%s fit *.csv --per-sample --csv", program);
  assert_contains(csv, "\n'=1+1,");
  assert_shows_names(csv);
  assert_shows_names(run("%s plot samples *.csv -o out.pdf && pdftotext out.pdf -", program));
  const char *report = run("%s report *.csv --sample '<b>&' -o out.pdf && pdftotext out.pdf -", program);
  assert_contains(report, keep(g_strconcat(name, ": <b>&", NULL)));
  assert_shows_names(report);
  const char *svg = run("%s plot samples *.csv -o out.svg && cat out.svg", program);
  g_assert_null(strstr(svg, "<b>"));
  xmlDoc *document = xmlReadDoc((const xmlChar *)svg, NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(document);
  xmlFreeDoc(document);
}

static void test_names_in_a_terminal(void) {
  if (skip_on_windows("No name of a file holds a control character there"))
    return;

  write_file("a\033[2J.csv", "species,count\na,1\nb,2\n");
  g_assert_null(strchr(run("unseen-cli fit a*.csv 2>&1; ! unseen-cli fit $'b\\033[2J' 2>&1"), '\033'));
}

void add_text_tests(void) {
  scratch_add_test("/export/text/names-in-a-terminal", test_names_in_a_terminal);
  scratch_add_test("/export/text/extreme-numbers", test_extreme_numbers);
  scratch_add_test("/export/text/undefined-numbers", test_undefined_numbers);
  scratch_add_test("/export/text/awkward-cells", test_awkward_cells);
  scratch_add_test("/export/text/not-utf8", test_text_that_is_not_utf8);
  scratch_add_test("/export/text/names-of-samples", test_names_of_samples);
}
