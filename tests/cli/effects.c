/* SPDX-License-Identifier: GPL-3.0-or-later */

/* "unseen-cli effects", and the flags that it shares with other commands. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/study.h"

#include <math.h>
#include <string.h>

#define STUDY " counts.csv --sample-table plots.csv "
/* Relative. The reference has 12 digits. */
#define TOLERANCE 1e-8

enum {
  N_REFERENCE_CASES = 8
};

/* The reference cases */

static void assert_near(double found, double expected) {
  g_assert_cmpfloat_with_epsilon(found, expected, TOLERANCE * fabs(expected));
}

static void add_cell(GString *table, json_t *value) {
  if (json_is_string(value))
    g_string_append_printf(table, ",%s", query_text(value));
  else
    g_string_append_printf(table, ",%.12g", query_number(value));
}

/* One file of records, in which a plot has as many species as the case's response says. */
static void write_case(json_t *reference) {
  json_t *data = node_at(reference, "data");
  const char *replicate = json_string_value(node_at(reference, "replicate"));
  const char *names = keep(g_strjoin(",", text_at(reference, "by"), replicate, NULL));
  g_auto(GStrv) attributes = g_strsplit(names, ",", -1);
  g_autoptr(GString) table = g_string_new(NULL);

  g_string_printf(table, "plot,%s,species,count\n", names);

  for (guint plot = 0; plot < length_at(data, "y"); plot++) {
    gint64 n_species = query_whole(query_element(node_at(data, "y"), plot));

    for (int species = 0; species < n_species; species++) {
      g_string_append_printf(table, "P%u", plot);
      for (char **name = attributes; *name; name++)
        add_cell(table, query_element(query_member(data, *name), plot));
      g_string_append_printf(table, ",Genus sp%d,%d\n", species, 1 + 20 / (species + 1));
    }
  }

  write_file("case.csv", table->str);
}

/* @sign turns ours into the reference's. */
static void assert_estimate(json_t *found, json_t *coefficients, guint index, double sign) {
  double lower = query_number(query_element(node_at(coefficients, "lower"), index));
  double upper = query_number(query_element(node_at(coefficients, "upper"), index));

  assert_near(sign * number_at(found, "estimate"),
              query_number(query_element(node_at(coefficients, "estimate"), index)));
  assert_near(sign * number_at(found, sign > 0 ? "lower" : "upper"), lower);
  assert_near(sign * number_at(found, sign > 0 ? "upper" : "lower"), upper);
}

/* R takes each level less the first in the alphabet, and names that by the term and the level. */
static void assert_contrast(json_t *term, json_t *coefficients, guint index) {
  const char *level =
      query_text(query_element(node_at(coefficients, "term"), index)) + strlen(text_at(term, "term"));
  json_t *found = NULL;
  const char *baseline = level;
  double sign = 0;

  for (guint i = 0; i < length_at(term, "contrasts"); i++) {
    json_t *pair = query_element(node_at(term, "contrasts"), i);
    gboolean is_first = g_str_equal(text_at(pair, "first"), level);
    const char *other = text_at(pair, is_first ? "second" : "first");

    if ((is_first || g_str_equal(text_at(pair, "second"), level)) && strcmp(other, baseline) < 0) {
      found = pair;
      baseline = other;
      sign = is_first ? 1 : -1;
    }
  }

  g_assert_nonnull(found);
  assert_estimate(found, coefficients, index, sign);
  assert_near(number_at(found, "p_value"),
              query_number(query_element(node_at(coefficients, "p_value"), index)));
}

static void test_reference(gconstpointer data) {
  json_t *cases = node_at(
      parse_json(read_file(g_test_get_filename(G_TEST_DIST, "reference", "effects.json", NULL))), "cases");
  g_assert_cmpuint(query_length(cases), ==, N_REFERENCE_CASES);

  json_t *reference = query_element(cases, GPOINTER_TO_UINT(data));
  json_t *coefficients = node_at(reference, "coefficients");
  const char *replicate = json_string_value(node_at(reference, "replicate"));
  gboolean is_interaction = query_has(node_at(reference, "data"), "hit");

  write_case(reference);
  json_t *root =
      parse_json(run("unseen-cli effects case.csv --sample-column plot --by %s %s%s --json",
                     text_at(reference, "by"), replicate ? "--replicate " : "", replicate ? replicate : ""));
  json_t *term = query_element(node_at(root, "responses.observed.terms"), is_interaction ? 2 : 0);

  assert_near(number_at(term, "f"), number_at(reference, "test.F"));
  assert_near(number_at(term, "df1"), number_at(reference, "test.df1"));
  assert_near(number_at(term, "df2"), number_at(reference, "test.df2"));
  assert_near(number_at(term, "p_value"), number_at(reference, "test.p_value"));

  /* The reference's "hit" marks the second level of both terms, as our interaction's slope does. */
  if (!json_is_null(node_at(term, "slope")))
    assert_estimate(node_at(term, "slope"), coefficients, 0, 1);
  else
    for (guint i = 0; i < length_at(coefficients, "term"); i++)
      assert_contrast(term, coefficients, i);
}

/* The output */

static void test_json(void) {
  study_write(24);
  json_t *root = parse_json(run("unseen-cli effects" STUDY "--by habitat --by elevation --json"));

  g_assert_cmpfloat(number_at(root, "schema"), ==, 1);
  g_assert_cmpstr(text_at(root, "by[1]"), ==, "elevation");
  g_assert_true(json_is_null(node_at(root, "replicate")));
  g_assert_cmpstr(text_at(root, "response"), ==, "observed");

  g_assert_cmpuint(length_at(root, "samples"), ==, 24);
  g_assert_cmpstr(text_at(root, "samples[1].attributes.habitat"), ==, "scrub");
  g_assert_cmpfloat(number_at(root, "samples[1].attributes.elevation"), ==, 337);
  g_assert_cmpfloat(number_at(root, "samples[1].q2"), <=, number_at(root, "samples[1].q1"));

  g_assert_cmpfloat(number_at(root, "responses.observed.terms[0].levels[2].samples"), ==, 8);
  g_assert_true(json_is_null(node_at(root, "responses.observed.terms[0].slope")));
  g_assert_cmpstr(text_at(root, "responses.observed.terms[2].term"), ==, "habitat:elevation");

  json_t *pair = node_at(root, "responses.individuals.terms[0].contrasts[0]");
  assert_near(number_at(pair, "ratio.estimate"), exp(number_at(pair, "estimate")));
}

static void test_text(void) {
  study_write(24);
  Output output =
      run_expecting(0, "unseen-cli effects" STUDY "--by period --rename after=logged --noun genera");

  assert_contains(output.out, "“logged”");
  assert_contains(output.out, "fewer genera");
  assert_contains(output.out, "The replicates are the 24 samples");
  assert_contains(output.out, "Genera seen (95% interval)");
  assert_contains(output.out, "Adjusted (Holm)");
  assert_contains(output.err, "[repeated]");
  assert_contains(output.err, "use --replicate site");

  assert_contains(run("unseen-cli effects" STUDY "--by period --replicate site"), "12 values of “site”");
}

static void test_tables(void) {
  study_write(24);

  g_assert_cmpstr(run("unseen-cli effects" STUDY "--by habitat --csv | wc -l"), ==, "25\n");
  g_assert_cmpstr(run("unseen-cli effects" STUDY "--by habitat --csv --numbers pairs | cut -d, -f3,4"), ==,
                  "first,second\nforest,scrub\nforest,pasture\nscrub,pasture\n");

  static const char *const tables[] = {"estimates", "pairs", "samples", "tests"};
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    run_expecting(0, "unseen-cli plot effects" STUDY "--by habitat --numbers %s -o table.csv", tables[i]);
    g_assert_cmpstr(run("unseen-cli effects" STUDY "--by habitat --csv --numbers %s", tables[i]), ==,
                    read_file("table.csv"));
  }
}

static void test_no_test(void) {
  study_write(3);
  json_t *term = node_at(parse_json(run("unseen-cli effects" STUDY "--by habitat --json")),
                         "responses.observed.terms[0]");

  g_assert_true(json_is_null(node_at(term, "p_value")));
  assert_contains(text_at(term, "reason"), "cannot be tested");
  g_assert_cmpuint(length_at(term, "levels"), ==, 3);
}

/* The flags */

static void test_wrong_calls(void) {
  static const struct {
    int status;
    const char *words;
    const char *message;
  } calls[] = {
      {2, "effects" STUDY, "habitat"},
      {2, "plot effects" STUDY "-o out.pdf", "--by"},
      {2, "effects --model p1 --by habitat", "needs a file"},
      {2, "effects" STUDY "--by site,period,habitat", "--by"},
      {2, "effects" STUDY "--by habitat --response q3", "--response"},
      {2, "effects" STUDY "--by habitat --sample-table plots.csv", "only once"},
      {1, "effects" STUDY "--by colour", "“colour”"},
      {1, "effects" STUDY "--by habitat --replicate 2", "“2”"},
      {2, "fit" STUDY "--by habitat", "--by"},
      {2, "fit" STUDY "--replicate site", "--replicate"},
      {2, "fit --model p1 --replicate abc", "--replicate"},
      {2, "compare" STUDY "--by habitat --curve", "--curve"},
      {2, "compare" STUDY "--numbers pairs", "--numbers"},
      {2, "plot diversity" STUDY "--by habitat --response q1 -o out.pdf", "--response"},
      {2, "plot samples" STUDY "--by habitat -o out.pdf", "--by"},
      {2, "report" STUDY "--response q1 -o out.pdf", "--response"},
  };

  study_write(12);
  for (guint i = 0; i < G_N_ELEMENTS(calls); i++)
    assert_contains(run_expecting(calls[i].status, "unseen-cli %s", calls[i].words).err, calls[i].message);
}

static void test_idle_flags(void) {
  study_write(12);
  Output output = run_expecting(0, "unseen-cli effects" STUDY "--by habitat --seed 2 --title A --level 0.9");

  assert_contains(output.err, "--seed changes nothing");
  assert_contains(output.err, "--title changes nothing");
  g_assert_null(strstr(output.err, "--level"));
  assert_contains(output.out, "90% interval");

  assert_contains(run_expecting(0, "unseen-cli compare" STUDY "--draws 0 --replicate 2").err,
                  "--replicate changes nothing");
}

static void test_replicate_of_model(void) {
  const char *first = run("unseen-cli draw --model p1");

  g_assert_cmpstr(run("unseen-cli draw --model p1 --replicate 1"), ==, first);
  g_assert_cmpstr(run("unseen-cli draw --model p1 --replicate 2"), !=, first);
}

static void test_lists_add_up(void) {
  study_write(12);

  g_assert_cmpstr(
      run("unseen-cli fit" STUDY "--draws 0 --per-sample --csv --group-by period --group-by treatment"), ==,
      run("unseen-cli fit" STUDY "--draws 0 --per-sample --csv --group-by period,treatment"));
}

/* The numbers are those of the R package vegan. */
static void test_mites(void) {
  json_t *root =
      parse_json(run("unseen-cli effects --example mites --by 'water content (g/L),topography' --json"));

  g_assert_cmpuint(length_at(root, "samples"), ==, 70);
  g_assert_cmpfloat(number_at(root, "samples[0].individuals"), ==, 140);
  g_assert_cmpfloat(query_number(query_member(node_at(root, "samples[0].attributes"), "water content (g/L)")),
                    ==, 350.15);
  g_assert_cmpstr(text_at(root, "samples[0].attributes.topography"), ==, "Hummock");

  Output output = run_expecting(0, "unseen-cli plot ranks --example mites -o ranks.csv");
  g_assert_cmpstr(output.err, ==, "");
}

void add_effect_tests(void) {
  for (guint i = 0; i < N_REFERENCE_CASES; i++) {
    g_autofree char *path = g_strdup_printf("/cli/effects/reference/%u", i + 1);
    scratch_add_data_test(path, GUINT_TO_POINTER(i), test_reference);
  }

  scratch_add_test("/cli/effects/json", test_json);
  scratch_add_test("/cli/effects/text", test_text);
  scratch_add_test("/cli/effects/tables", test_tables);
  scratch_add_test("/cli/effects/no-test", test_no_test);
  scratch_add_test("/cli/effects/wrong-calls", test_wrong_calls);
  scratch_add_test("/cli/effects/idle-flags", test_idle_flags);
  scratch_add_test("/cli/effects/replicate-of-model", test_replicate_of_model);
  scratch_add_test("/cli/effects/lists-add-up", test_lists_add_up);
  scratch_add_test("/cli/effects/mites", test_mites);
}
