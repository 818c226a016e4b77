/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a reading says of itself, what its offers undo, and which sheet it takes. */
#include "export/description.h"
#include "export/explanation.h"
#include "export/taken.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#include <string.h>

static const char with_totals[] =
    "Spring "
    "survey\nspecies,North,South,Total\nfrog,9,3,12\ntoad,0,2,2\nnewt,1,0,1\nolm,0,1,1\nTotal,10,6,16\n";

static Input *open_text(const char *text, const char *flags) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return open_bytes(bytes, flags, NULL);
}

static void test_taken(void) {
  g_autoptr(Input) input = open_text(with_totals, NULL);
  g_autofree char *text = taken_describe(input);
  g_assert_cmpstr(text, ==,
                  "Species: column 1 (“species”), such as “frog”, “toad”, “newt”. Counts: columns 2-3 "
                  "(“North”, “South”). Samples: the headings of columns 2-3, such as “North”, “South”.");
}

static void test_records_with_counts(void) {
  g_autoptr(Input) counted =
                       open_text("occurrenceID,scientificName,individualCount\na,frog,3\nb,toad,1\n", NULL),
                   single = open_text("occurrenceID,scientificName\na,frog\nb,toad\n", NULL);
  g_autofree char *of_counted = describe_reading(counted), *of_single = describe_reading(single);
  g_assert_true(g_str_has_prefix(of_counted, "One row a record, with its count"));
  g_assert_true(g_str_has_prefix(of_single, "One row an individual"));
}

static void assert_decisions(const char *flags, const char *expected) {
  g_autoptr(Input) input = open_text(with_totals, flags);
  g_autoptr(GArray) decisions = explanation_decisions(&input->reading);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < decisions->len; i++) {
    const Decision *decision = &g_array_index(decisions, Decision, i);
    g_string_append_printf(text, "%s%s:%s", i ? " " : "", decision->places, decision->rule->name);
  }
  g_assert_cmpstr(text->str, ==, expected);
}

static void test_rules_are_recorded(void) {
  assert_decisions(
      NULL,
      "1:species-by-heading 2-3:counts-by-content 4:total-by-label 1:above-header 2:header 7:total-by-label");
  assert_decisions("--ignore-columns=4 --keep-rows=7",
                   "1:species-by-heading 2-3:counts-by-content 4:chosen 1:above-header 2:header 7:chosen");
  g_autoptr(Input) input = open_text(with_totals, NULL);
  g_autofree char *text = explanation_text(input);
  g_assert_nonnull(strstr(text, "Species in rows, samples in columns (62): several columns hold counts."));
  g_assert_nonnull(
      strstr(text, "Column 4 (“Total”): left out as a summary, because the label names a total."));
}

static void test_offers_undo_one_decision(void) {
  static const char *const outcomes[] = {"species-rows 2: 16 12 2 1x2", "species-rows 3: 24 4 2x2"};
  g_autoptr(Input) input = open_text(with_totals, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(outcomes); i++) {
    const Notice *note = input->reading.notices->pdata[i];
    g_assert_cmpstr(note->code, ==, "totals");
    g_autofree char *flag = g_strdup_printf("--%s=%s", note->option, note->value);
    g_autoptr(Input) other = open_text(with_totals, flag);
    g_autofree char *outcome = outcome_of_input(other);
    g_assert_cmpstr(outcome, ==, outcomes[i]);
  }
}

/* In small sparse tables, one column often equals the sum of some others. */
static void test_rare_species_are_no_totals(void) {
  enum {
    TABLES = 400
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  for (int table = 0; table < TABLES; table++) {
    int n_species = g_rand_int_range(random, 4, 27), n_sites = g_rand_int_range(random, 3, 9);
    g_autoptr(GString) text = g_string_new("site");
    for (int species = 0; species < n_species; species++)
      g_string_append_printf(text, ",%cqz%.*s", 'a' + species, 1 + species % 3, "oak");
    gint64 individuals = 0;
    for (int cell = 0; cell < n_sites * n_species; cell++) {
      int count = cell == 0 || g_rand_int_range(random, 0, 3) == 0 ? g_rand_int_range(random, 1, 4) : 0;
      if (cell % n_species == 0)
        g_string_append_printf(text, "\nSite %d", cell);
      g_string_append_printf(text, ",%d", count);
      individuals += count;
    }
    g_autoptr(Input) input = open_text(text->str, NULL);
    g_assert_no_error(input->refusal);
    g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->individuals, ==, individuals);
  }
}

/* Lines of cells between commas, as the XML of a sheet. */
static char *sheet_of(const char *text) {
  GString *xml = g_string_new("<worksheet><sheetData>");
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
    g_string_append(xml, "<row>");
    for (char **cell = cells; *cell; cell++)
      g_string_append_printf(xml, "<c t='inlineStr'><is><t>%s</t></is></c>", *cell);
    g_string_append(xml, "</row>");
  }
  return g_string_free(g_string_append(xml, "</sheetData></worksheet>"), FALSE);
}

static void test_sheets(void) {
  static const struct {
    const char *first, *outcome;
  } cases[] = {
      {"Year,2021\nTraps,40\nDays,6", "abundances 1: 12 2 1"},
      {"Item,Value\nYear,2021\nLeader,Ann\nTraps,40", "abundances 1: 12 2 1"},
      {"plot,wetness,litter.mm\nA,31,12.5\nB,44,9.1\nC,28,14", "abundances 1: 12 2 1"},
      {"pond,Kx,Ky\nA,31,120\nB,44,95\nC,28,140", "abundances 1: 12 2 1 !ambiguous"},
      {"species,A,B\nfrog,3,l\ntoad,0,2\nnewt,1,1", "abundances 1: 12 2 1 !ambiguous"},
      {"species,count\nfrog,3\nolm,1", "abundances 1: 3 1 !ambiguous"},
      {"species,A,B\nfrog,3,1\ntoad,0,2", "species-rows 2: 4 2"},
  };
  g_autofree char *second = sheet_of("species,count\nfrog,12\ntoad,2\nnewt,1");
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *first = sheet_of(cases[i].first);
    g_autoptr(GBytes) workbook = workbook_pack(&(WorkbookParts){.sheets = {first, second}});
    assert_outcome(workbook, NULL, cases[i].outcome);
  }
}

void add_stage_tests(void) {
  g_test_add_func("/import/stages/records-with-counts", test_records_with_counts);
  g_test_add_func("/import/stages/taken", test_taken);
  g_test_add_func("/import/stages/rules-are-recorded", test_rules_are_recorded);
  g_test_add_func("/import/stages/offers-undo-one-decision", test_offers_undo_one_decision);
  g_test_add_func("/import/stages/rare-species-are-no-totals", test_rare_species_are_no_totals);
  g_test_add_func("/import/stages/sheets", test_sheets);
}
