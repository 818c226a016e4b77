/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The attributes that come from the file of counts, on the command line and in published studies. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/system.h"

#include <string.h>

#define TERM "responses.observed.terms[0]."

/* Long enough to be skimmed. The habitat of an event is that of its number. */
static void write_long_export(void) {
  g_autoptr(GString) text =
      g_string_new("occurrenceID,eventID,locationID,basisOfRecord,eventDate,habitat,depth,scientificName\n");

  for (guint row = 0; row < 12000; row++) {
    guint event = row % 12;
    guint species = row / 12 % (event % 2 ? 20 + event : 5 + event);

    g_string_append_printf(text, "r%u,E%u,L%u,HumanObservation,%u-06-15,%s,%u,Rana al%ca%c\n", row, event,
                           event / 4, 2019 + event % 3, event % 2 ? "bog" : "wood", event, 'a' + species % 26,
                           'a' + species / 26);
  }

  write_file("export.csv", text->str);
}

static double count_samples(const char *arguments) {
  return number_at(parse_json(run("unseen-cli fit %s --draws 0 --json", arguments)), "reading.samples");
}

static void test_long_export(void) {
  write_long_export();

  g_assert_cmpfloat(count_samples("export.csv --group-by habitat,eventDate.year"), ==, 6);
  g_assert_cmpfloat(count_samples("export.csv --sample-column locationID,eventDate.year"), ==, 9);
  assert_contains(run_expecting(1, "unseen-cli fit export.csv --group-by soil").err, "habitat, depth");

  json_t *root = parse_json(run("unseen-cli effects export.csv --by habitat --json"));
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[0].mean"), 10, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[1].mean"), 26, 1e-9);

  const char *banded = run_expecting(0, "unseen-cli fit export.csv --bands depth=6 --draws 0").err;
  g_assert_null(strstr(banded, "depth"));
}

static void test_hidden_effort(void) {
  g_autoptr(GString) text = g_string_new("plot,year,species,count\n");
  for (guint year = 0; year < 4; year++)
    for (guint plot = 0; plot < 3 + year; plot++)
      for (guint species = 0; species < 8; species++)
        g_string_append_printf(text, "P%u,%u,Genus sp%u,%u\n", plot, 2000 + year, species + plot,
                               1 + species % 3);
  write_file("years.csv", text->str);

  assert_contains(run_expecting(1, "unseen-cli effects years.csv --by year").err,
                  FLAG_WITH_LIST("use --sample-column", "plot,year"));
  assert_contains(run_expecting(0, "unseen-cli effects years.csv --by year --sample-column year").err,
                  "[unequal-effort] A sample sums from 3 to 6 values of “plot”");

  json_t *pooled = parse_json(run("unseen-cli effects years.csv --by year --group-by year --json"));
  g_assert_cmpstr(text_at(pooled, "response"), ==, "q0");
}

static void test_hidden_visits(void) {
  g_autoptr(GString) text = g_string_new("plot,date,species,count\n");
  for (guint visit = 0; visit < 14; visit++)
    for (guint species = 0; species < 8; species++)
      g_string_append_printf(text, "P%u,%u-0%u-15,Genus sp%u,2\n", visit % 2, visit < 2 ? 2000 : 2001,
                             1 + visit / 2, species + visit);
  write_file("visits.csv", text->str);

  assert_contains(
      run_expecting(0, "unseen-cli effects visits.csv --by date.year --sample-column plot,date.year").err,
      "from 1 to 6 values of “date”");
}

/* Four ponds, twice each, with a design in numbers ahead of ten species. */
static void write_coded_design(gboolean species_are_rows) {
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint row = 0; row < (species_are_rows ? 12 : 9); row++) {
    for (guint column = 0; column < (species_are_rows ? 9 : 12); column++) {
      guint field = species_are_rows ? row : column;
      guint visit = species_are_rows ? column : row;

      g_string_append(text, column > 0 ? "," : "");
      if (visit == 0 && field < 2)
        g_string_append(text, field == 0 ? "Site" : "Burnt");
      else if (visit == 0)
        g_string_append_printf(text, "Carabus mini%cus", 'a' + field);
      else if (field == 0)
        g_string_append_printf(text, "Pond %u", (visit + 1) / 2);
      else
        g_string_append_printf(text, "%u", field == 1 ? visit % 2 : (visit * visit + 3 * field) % field);
    }
    g_string_append_c(text, '\n');
  }

  write_file("coded.csv", text->str);
}

static void test_coded_design(void) {
  static const char *const offers[] = {"--ignore-columns 2", "--ignore-rows 2"};

  for (int species_are_rows = FALSE; species_are_rows <= TRUE; species_are_rows++) {
    write_coded_design(species_are_rows);

    const char *warnings = run_expecting(0, "unseen-cli fit coded.csv --draws 0").err;
    assert_contains(warnings, "[odd-name] “Burnt”");
    assert_contains(warnings, offers[species_are_rows]);

    json_t *root = parse_json(
        run("unseen-cli effects coded.csv %s --by Burnt --replicate Site --json", offers[species_are_rows]));
    g_assert_cmpfloat(number_at(root, "replicates"), ==, 4);
  }
}

static void test_respelt_key(void) {
  write_file("counts.csv", "species,Plot_01,Plot_02,Plot_03\nwren,5,1,0\ntit,1,0,3\njay,2,2,1\n");
  write_file("sites.csv", "plot,depth\nplot 1,1\nplot 2,2\nplot 3,4\nPLOT-1,9\n");

  const char *warnings =
      run_expecting(0, "unseen-cli effects counts.csv --sample-table sites.csv --by depth").err;
  assert_contains(warnings, "[repeated-key]");
  g_assert_null(strstr(warnings, "[no-sample]"));
}

/* The column headed @neighbour follows the species, and holds fractions. */
static void assert_measurements_are_left_out(const char *neighbour) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "site,aa,bb,cc,dd,ee,ff,gg,hh,ii,jj,%s,utm_e,e\n", neighbour);

  for (guint site = 0; site < 14; site++) {
    g_string_append_printf(text, "S%u", site);
    for (guint species = 0; species < 10; species++)
      g_string_append_printf(text, ",%u", (site * site + 3 * species) % (species + 2));
    g_string_append_printf(text, ",35.6%u,39442%02u,-83.9%u\n", site, site % 5 * 7, site);
  }
  write_file("wide.csv", text->str);

  json_t *root = parse_json(run("unseen-cli fit wide.csv --draws 0 --json"));
  g_assert_cmpfloat(number_at(root, "results[0].observed"), ==, 10);
  g_assert_null(strstr(run_expecting(0, "unseen-cli fit wide.csv --draws 0").err, "[ambiguous]"));
}

static void test_headed_measurements(void) {
  assert_measurements_are_left_out("lat_dd");
  assert_measurements_are_left_out("kk");
}

static void test_empty_sample(void) {
  static const char *const commands[] = {
      "fit plots.csv --per-sample --draws 100",
      "compare plots.csv --bootstrap 20",
      "compare plots.csv --group-by habitat --bootstrap 20",
      "plot accumulation plots.csv -o a.svg",
      "plot similarity plots.csv --bootstrap 20 -o s.svg",
      "report plots.csv --by habitat --draws 100 --bootstrap 20 -o r.pdf",
  };

  g_autoptr(GString) text = g_string_new("site,habitat,species,count\n");
  for (guint site = 0; site < 5; site++) {
    for (guint species = 0; species < 6 + site; species++)
      g_string_append_printf(text, "site%c,%s,Genus sp%u,%u\n", 'a' + site, site < 3 ? "wood" : "bog",
                             species, 1 + 12 / (species + 1) / 2);
  }
  write_file("plots.csv", g_string_append(text, "sitez,bog,,0\n")->str);

  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    run_expecting(0, "unseen-cli %s", commands[i]);

  json_t *root = parse_json(run("unseen-cli effects plots.csv --by habitat --json"));
  g_assert_cmpstr(text_at(root, "samples[5].sample"), ==, "sitez");
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[1].mean"), (9 + 10 + 0) / 3.0, 1e-9);
}

static void test_repeated_flags(void) {
  write_file("plots.csv",
             "site,year,species,count\nA,2019,Bufo bufo,4\nA,2020,Bufo bufo,2\nB,2019,Bufo bufo,3\n");

  g_assert_cmpfloat(count_samples("plots.csv --sample-column site --sample-column year"), ==, 3);
  g_assert_cmpfloat(count_samples("plots.csv --group-by site --group-by year"), ==, 3);
}

/* Published studies */

/* Links their folder into the test's own, or skips the test. */
static gboolean find_studies(void) {
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "..", "shared", "studies", NULL);
  if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
    g_test_skip("The studies are not here.");
    return FALSE;
  }

  run_expecting(0, "ln -s %s studies", keep(g_shell_quote(folder)));
  return TRUE;
}

static json_t *run_study(const char *arguments, guint n_samples) {
  json_t *root = parse_json(run("unseen-cli effects studies/%s --json", arguments));

  g_assert_cmpuint(length_at(root, "samples"), ==, n_samples);
  return root;
}

/* The published figures are rounded to @step. */
static void assert_slope(json_t *root, double estimate, double lower, double upper, double step) {
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "slope.estimate"), estimate, step / 2);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "slope.lower"), lower, step / 2);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "slope.upper"), upper, step / 2);
}

static void test_cacao(void) {
  if (!find_studies())
    return;

  assert_contains(run("unseen-cli fit studies/cacao-dung-beetles.csv --draws 0"),
                  FLAG_WITH_LIST("--sample-column", "locality,vegcover,site"));

  json_t *root = run_study("cacao-dung-beetles.csv --sample-column locality,vegcover,site --by vegcover", 47);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[0].mean"), 7.25, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[1].mean"), 7.4375, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "levels[2].mean"), 2.8, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "p_value"), 3.683e-10, 5e-14);
  g_assert_cmpfloat_with_epsilon(number_at(root, TERM "df2"), 31.92, 0.005);
}

static void test_smokies(void) {
  if (!find_studies())
    return;

  json_t *named = run_study("smokies-ants.csv --sample-column site --by elevation_m", 29);
  assert_slope(named, -0.009190, -0.012179, -0.006201, 1e-6);

  json_t *pooled = run_study("smokies-ants.csv --group-by site --by elevation_m", 29);
  assert_slope(pooled, -0.009190, -0.012179, -0.006201, 1e-6);
}

static void test_pyrenees(void) {
  if (!find_studies())
    return;

  assert_contains(run("unseen-cli fit studies/pyrenees-orthoptera.csv --draws 0"), "37 species seen");

  json_t *root = run_study(
      "pyrenees-orthoptera.csv --sample-table studies/pyrenees-sites.csv --by elevational_band_m", 28);
  assert_slope(root, -0.005488, -0.008047, -0.002929, 1e-6);
}

static void test_fish(void) {
  if (!find_studies())
    return;

  json_t *named = run_study("scottish-fish.csv --sample-column Year --by Year", 26);
  assert_slope(named, 0.2718, 0.0025, 0.5411, 1e-4);

  json_t *pooled = run_study("scottish-fish.csv --group-by Year --by Year", 26);
  assert_slope(pooled, 0.2718, 0.0025, 0.5411, 1e-4);
  g_assert_cmpstr(text_at(pooled, "response"), ==, "q0");
}

static void test_logged_beetles(void) {
  static const double species[] = {134, 114, 128, 117};

  if (!find_studies())
    return;

  json_t *root = run_study("logged-beetles.xlsx --sheet all --by sheet", G_N_ELEMENTS(species));
  for (guint i = 0; i < G_N_ELEMENTS(species); i++)
    g_assert_cmpfloat(number_at(query_element(node_at(root, "samples"), i), "observed"), ==, species[i]);
}

void add_attribute_tests(void) {
  scratch_add_test("/cli/attributes/long-export", test_long_export);
  scratch_add_test("/cli/attributes/empty-sample", test_empty_sample);
  scratch_add_test("/cli/attributes/hidden-effort", test_hidden_effort);
  scratch_add_test("/cli/attributes/hidden-visits", test_hidden_visits);
  scratch_add_test("/cli/attributes/coded-design", test_coded_design);
  scratch_add_test("/cli/attributes/respelt-key", test_respelt_key);
  scratch_add_test("/cli/attributes/headed-measurements", test_headed_measurements);
  scratch_add_test("/cli/attributes/repeated-flags", test_repeated_flags);

  scratch_add_test("/cli/studies/cacao", test_cacao);
  scratch_add_test("/cli/studies/smokies", test_smokies);
  scratch_add_test("/cli/studies/pyrenees", test_pyrenees);
  scratch_add_test("/cli/studies/fish", test_fish);
  scratch_add_test("/cli/studies/logged-beetles", test_logged_beetles);
}
