/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A reading accounts for everything: its rows, its species, its offers and the values of its flags. */
#include "cli/suites.h"
#include "export/json-tree.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/system.h"

#include <string.h>

#define PONDS                                                                                                \
  "site,year,species,count,depth\nA,2019,Rana arvalis,4,10\nA,2019,Bufo bufo,1,10\nB,2020,Rana "             \
  "arvalis,2,14\n"                                                                                           \
  "B,2020,Hyla arborea,1,14\nB,2020,Unknown frog,3,14\nC,2020,Bufo bufo,7,19\nC,2020,Rana arvals,1,19\n"

static json_t *fit(const char *call) {
  return parse_json(run("unseen-cli fit %s --json", call));
}

/* The member @name of each item of the list at @path, with spaces between them. */
static const char *column_of(const char *call, const char *path, const char *name) {
  json_t *items = node_at(fit(call), path);
  GString *text = g_string_new(NULL);

  for (gsize i = 0; i < json_array_size(items); i++)
    g_string_append_printf(text, "%s%s", i > 0 ? " " : "", text_at(json_array_get(items, i), name));

  return keep(g_string_free(text, FALSE));
}

static const char *warnings_of(const char *call) {
  return column_of(call, "reading.warnings", "code");
}

static const char *notes_of(const char *call) {
  return column_of(call, "reading.notes", "code");
}

static const char *counts_of(const char *call) {
  GString *text = g_string_new(NULL);
  tree_spell(text, node_at(fit(call), "results[0].frequencies"));

  return keep(g_string_free(text, FALSE));
}

static void test_ledger(void) {
  write_file("a.csv", "Frogs of the fen\n" PONDS "C,2020,,2,19\nC,2020,Bufo bufo,0,19\n");
  const char *call = "a.csv --where site=B,C --ignore-rows 5";

  json_t *ledger = node_at(fit(call), "reading.ledger");
  g_assert_cmpfloat(number_at(ledger, "rows.total"), ==, 10);
  g_assert_cmpfloat(number_at(ledger, "rows.counted"), ==, 5);
  g_assert_cmpfloat(number_at(ledger, "rows.left_out[0].count"), ==, 2);
  g_assert_cmpstr(column_of(call, "reading.ledger.rows.left_out", "rule"), ==,
                  "filter above-header chosen no-species");
  g_assert_cmpfloat(number_at(ledger, "columns.total"), ==, 3);
  g_assert_cmpfloat(number_at(ledger, "columns.counted"), ==, 1);

  const char *sentence = "Counted: 5 of 10 rows, and 1 of 3 columns of numbers. 2 rows were left out";
  assert_contains(run("unseen-cli fit %s", call), sentence);
  assert_contains(run("unseen-cli report %s --draws 200 --bootstrap 0 -o r.pdf && pdftotext r.pdf -", call),
                  "Counted: 5 of 10 rows");
}

static void write_with_unnamed_rows(guint n_unnamed) {
  g_autoptr(GString) text = g_string_new("site,species,count\n");

  for (guint i = 0; i < 30; i++)
    g_string_append_printf(text, "P%u,%s,%u\n", i / 2, i % 2 ? "Bufo bufo" : "Rana arvalis", 1 + i % 7);
  for (guint i = 0; i < n_unnamed; i++)
    g_string_append_printf(text, "P%u,,1000\n", i);

  write_file("a.csv", text->str);
}

static void test_large_loss(void) {
  write_with_unnamed_rows(7);
  g_assert_cmpstr(warnings_of("a.csv"), ==, "");

  write_with_unnamed_rows(8);
  g_assert_cmpstr(warnings_of("a.csv"), ==, "lost-rows");
  assert_contains(run_expecting(0, "unseen-cli fit a.csv --csv").err, "8 of 38");
}

static void test_lost_species(void) {
  write_file("a.csv", PONDS "A,2019,Hyla arborea,,10\n");
  g_assert_cmpstr(warnings_of("a.csv --layout long"), ==, "");

  write_file("a.csv", PONDS "A,2019,Bombina bombina,,10\n");
  json_t *warning = node_at(fit("a.csv --layout long"), "reading.warnings[0]");
  assert_contains(text_at(warning, "message"), "Bombina bombina");
  g_assert_cmpstr(text_at(warning, "option"), ==, "--layout records");
  g_assert_cmpstr(text_at(warning, "gives"), ==, "6 species, 20 individuals, 3 samples");
}

static void test_species_edits(void) {
  write_file("a.csv", PONDS);

  g_assert_cmpstr(counts_of("a.csv"), ==, "[[1,2],[3,1],[6,1],[8,1]]");
  g_assert_cmpstr(counts_of("a.csv --ignore-species 'unknown*'"), ==, "[[1,2],[6,1],[8,1]]");
  g_assert_cmpstr(counts_of("a.csv --species-name 'Rana arvals=Rana arvalis'"), ==,
                  "[[1,1],[3,1],[7,1],[8,1]]");

  /* The rules are followed in order, and a mended name can be left out. */
  const char *chain =
      "a.csv --species-name 'Rana arvals=Rana arvalis' --species-name 'Rana arvalis=Moor frog'";
  g_assert_cmpstr(counts_of(keep(g_strconcat(chain, " --ignore-species 'Moor frog'", NULL))), ==,
                  "[[1,1],[3,1],[8,1]]");
  assert_contains(notes_of("a.csv"), "near-twins");
  g_assert_null(strstr(notes_of(chain), "near-twins"));

  assert_contains(run_expecting(1, "unseen-cli fit a.csv --ignore-species '*'").err, "Every species");
  run_expecting(2, "unseen-cli fit a.csv --species-name 'Rana arvals'");
}

static void test_species_edits_of_incidences(void) {
  write_file("a.csv", PONDS);
  const char *call = "a.csv --units 9 --species-name 'Hyla arborea=Rana arvalis'";
  g_assert_cmpstr(counts_of(call), ==, "[[1,2],[2,2]]");
  g_assert_cmpfloat(number_at(fit(call), "results[0].units"), ==, 9);

  write_file("b.csv", "species,n\nRana arvalis,4\nBufo bufo,3\nHyla arborea,1\n");
  g_assert_cmpstr(counts_of("b.csv --units 5 --species-name 'Hyla arborea=Bufo bufo'"), ==, "[[4,2]]");
  assert_contains(
      run_expecting(1, "unseen-cli fit b.csv --units 5 --species-name 'Bufo bufo=Rana arvalis'").err,
      "more sampling units than there are");
}

static void test_species_edits_are_saved(void) {
  write_file("a.csv", PONDS);
  run_expecting(0, "unseen-cli save a.csv --ignore-species 'Unknown frog' --species-name 'Rana arvals=Rana "
                   "arvalis' -o a.unseen");

  g_assert_cmpstr(counts_of("a.unseen"), ==, "[[1,1],[7,1],[8,1]]");
  g_assert_cmpstr(counts_of("a.unseen --ignore-species 'Hyla arborea'"), ==, "[[7,1],[8,1]]");
}

static void test_confirmation(void) {
  write_with_unnamed_rows(9);
  const char *figure = "unseen-cli plot fit a.csv %s -o f.pdf && pdftotext f.pdf - | tr '\\n' ' '";

  assert_contains(run("%s", keep(g_strdup_printf(figure, ""))), "misread");
  g_assert_null(strstr(run("%s", keep(g_strdup_printf(figure, "--confirm-reading"))), "misread"));

  g_assert_cmpstr(warnings_of("a.csv --confirm-reading"), ==, "");
  assert_contains(notes_of("a.csv --confirm-reading"), "lost-rows confirmed");
  g_assert_cmpstr(warnings_of("a.csv --confirm-reading --ignore-rows 999"), ==, "unused-choice");
}

static void test_several_bad_cells_in_one_offer(void) {
  write_file("a.csv", "species,P1,P2,P3\nRana arvalis,4,many,1\nBufo bufo,1,0,few\nHyla arborea,lots,2,0\n"
                      "Rana dalmatina,0,1,3\nBufotes viridis,2,0,0\nPelobates fuscus,0,0,1\n");

  const char *message = run_expecting(1, "unseen-cli fit a.csv").err;
  assert_contains(message, FLAG_WITH_LIST("--ignore-cells", "2:3,3:4,4:2"));
  assert_contains(message, "6 species, 15 individuals, 3 samples");
}

static void test_no_value_is_dropped(void) {
  static const struct {
    const char *flags;
    const char *warning;
  } calls[] = {
      {"--where year=2019,2031", "2031"},
      {"--ignore-cells 2:5", "2:5"},
      {"--ignore-cells 2:9", "2:9"},
      {"--ignore-rows 99", "99"},
      {"--keep-columns depth --count-columns count", "depth"},
      {"--ignore-species 'Bufo bufo,Natrix*'", "Natrix*"},
      {"--species-name Natrix=Snake", "Natrix"},
      {"--layout records --layout=long", "“records”"},
      {"--sample A --sample B", "“A”"},
      {"--level 0.9 --level 0.8", "“0.9”"},
  };
  write_file("a.csv", PONDS);

  for (guint i = 0; i < G_N_ELEMENTS(calls); i++)
    assert_contains(run_expecting(0, "unseen-cli fit a.csv --csv %s", calls[i].flags).err, calls[i].warning);

  assert_contains(run_expecting(0, "unseen-cli fit --model p1 --where a=b").err, "--where");
  assert_contains(
      run_expecting(0, "unseen-cli fit \"$G_TEST_SRCDIR\"/import/fixtures/openpyxl.xlsx --separator tab").err,
      "--separator");

  const char *sound =
      "--where year=2019 --where 'species=Rana arvalis,Bufo bufo' --layout long --layout long";
  g_assert_null(strstr(run_expecting(0, "unseen-cli fit a.csv --csv %s", sound).err, "--"));
}

void add_account_tests(void) {
  scratch_add_test("/cli/account/ledger", test_ledger);
  scratch_add_test("/cli/account/large-loss", test_large_loss);
  scratch_add_test("/cli/account/lost-species", test_lost_species);
  scratch_add_test("/cli/account/species-edits", test_species_edits);
  scratch_add_test("/cli/account/species-edits-of-incidences", test_species_edits_of_incidences);
  scratch_add_test("/cli/account/species-edits-are-saved", test_species_edits_are_saved);
  scratch_add_test("/cli/account/confirmation", test_confirmation);
  scratch_add_test("/cli/account/several-bad-cells", test_several_bad_cells_in_one_offer);
  scratch_add_test("/cli/account/no-value-is-dropped", test_no_value_is_dropped);
}
