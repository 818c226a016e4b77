/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Runs the made-up files in cases/. Each is
 *
 *   == a title, and any --flags
 *   => its outcome, as outcome.h spells it
 *   => for each warning, the outcome with the option that the warning offers, or "no offer"
 *   ~> if wanted, the codes of its notes
 *   the file, with C escapes
 */
#include "offers.h"
#include "outcome.h"
#include "support/system.h"
#include "workbook.h"

#include <locale.h>
#include <string.h>

static gboolean check(const char *title, const char *outcome, const char *expected) {
  if (expected && outcome_matches(outcome, expected))
    return TRUE;
  g_test_message("%s: got “%s”, expected “%s”", title, outcome, expected ? expected : "");
  g_test_fail();
  return FALSE;
}

static void check_notices(const char *title, const Input *input, char **others, const char *notes) {
  g_autoptr(GString) codes = g_string_new(NULL);
  for (guint i = 0; i < input->reading.notices->len; i++) {
    const Notice *notice = input->reading.notices->pdata[i];
    if (!notice->is_warning) {
      g_string_append_printf(codes, " %s", notice->code);
      continue;
    }
    g_autoptr(Input) other = notice->value ? open_with_offer(input, notice) : NULL;
    g_autofree char *outcome = other ? outcome_of_input(other) : g_strdup("no offer");
    check(title, outcome, *others);
    others += *others != NULL;
  }
  if (notes)
    check(title, codes->str, notes);
}

static void run_case(const char *text) {
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  g_autoptr(GPtrArray) expected = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  char **line = lines + 1;
  for (; *line && g_str_has_prefix(*line, "=> "); line++)
    g_ptr_array_add(expected, *line + 3);
  const char *notes = *line && g_str_has_prefix(*line, "~>") ? *line++ + 2 : NULL;
  g_autofree char *escaped = g_strjoinv("\n", line), *file = g_strcompress(escaped);
  g_autoptr(GBytes) bytes = g_bytes_new(file, strlen(file));
  g_autoptr(Source) source = source_new_for_bytes(bytes, "made up");
  g_auto(ReadingOptions) options = {0};
  options_from_flags(&options, lines[0]);
  g_autofree char *outcome = outcome_of_source(source, &options);
  g_autoptr(Input) input = input_open(source, &options, NULL, NULL, NULL);
  if (check(lines[0], outcome, expected->pdata[0]) && input && (input->dataset || notes))
    check_notices(lines[0], input, (char **)expected->pdata + 1, notes);
  if (input)
    assert_sound_account(input);
}

static void test_cases(gconstpointer name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "import", "cases", name, NULL), *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_auto(GStrv) cases = g_strsplit(text, "\n== ", -1);
  g_assert_cmpuint(g_strv_length(cases), >, 1);
  for (char **item = cases + 1; *item; item++)
    run_case(*item);
}

static const char *const files[] = {"frequencies.txt", "abundances.txt", "matrices.txt", "lists.txt",
                                    "options.txt",     "incidence.txt",  "checks.txt",   "exports.txt",
                                    "names.txt",       "taxonomies.txt", "clones.txt"};

static void test_decimal_comma_locale(void) {
  if (!system_use_french_numbers()) {
    g_test_skip("No locale with a decimal comma could be made.");
    return;
  }
  g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
  for (guint i = 0; i < G_N_ELEMENTS(files); i++)
    test_cases(files[i]);
  g_autoptr(GBytes) workbook =
      workbook_pack(&(WorkbookParts){.sheets = {"<s><row><c><v>1.25E2</v></c></row></s>"}});
  assert_outcome(workbook, NULL, "abundances 1: 125");
  (void)setlocale(LC_NUMERIC, "C");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = g_strconcat("/import/cases/", files[i], NULL);
    g_test_add_data_func(path, files[i], test_cases);
  }
  g_test_add_func("/import/cases/decimal-comma-locale", test_decimal_comma_locale);
  return g_test_run();
}
