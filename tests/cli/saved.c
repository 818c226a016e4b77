/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A saved analysis is a FILE to every command, and corrections change what is read. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/system.h"

#include <math.h>
#include <string.h>

/* Never write this file anew: it stands for the files that users have. Its data are made up. */
#define FIXTURE "\"$G_TEST_SRCDIR\"/export/fixtures/format-1.unseen"
#define PLOTS                                                                                                \
  "species,a_dry,b_dry,a_wet\na,1,0,1\nb,1,0,1\nc,0,1,1\nd,0,1,1\ne,1,1,2\nf,2,0,2\ng,2,1,3\nh,9,7,8\n"
#define CHOICES                                                                                              \
  "--group 'Dry=*_dry' --group 'Wet=*_wet' --correct 9:4=4 --sample Wet --overlay Dry --level 0.8 --seed 5 " \
  "--draws 200 --bootstrap 20 --equal-size 9 --classes 4 --sizes 30 --replications 2 --palette greyscale "
#define EDITS "--y-scale log --title Mine "
#define TOLERANCE 1e-9

static void save_plots(void) {
  write_file("plots.csv", PLOTS);
  run_expecting(0, "unseen-cli save plots.csv " CHOICES "--figure fit " EDITS "-o plots.unseen");
}

static void test_without_the_source(void) {
  static const char *const calls[][2] = {
      {"fit --json", ""},
      {"fit", ""},
      {"compare --json", ""},
      {"simulate --json", ""},
      {"study knots --json", ""},
      {"plot fit -o out.svg", EDITS "&& cat out.svg"},
      {"plot band -o out.pdf", "&& cksum out.pdf"},
      {"plot accumulation -o out.png", "&& cksum out.png"},
      {"report -o out.pdf", "&& pdftotext out.pdf - | sed '/To make this report/,$d'"},
  };
  const char *expected[G_N_ELEMENTS(calls)];
  save_plots();
  for (guint i = 0; i < G_N_ELEMENTS(calls); i++)
    expected[i] = run("unseen-cli %s plots.csv " CHOICES "%s", calls[i][0], calls[i][1]);
  run_expecting(0, "rm plots.csv out.*");
  for (guint i = 0; i < G_N_ELEMENTS(calls); i++) {
    const char *showing = strchr(calls[i][1], '&');
    g_assert_cmpstr(run("unseen-cli %s plots.unseen %s", calls[i][0], showing ? showing : ""), ==,
                    expected[i]);
  }
  g_assert_cmpstr(run("unseen-cli fit - --json <plots.unseen"), ==, expected[0]);
  if (!skip_on_windows("Its last part needs a pipe of Linux that has a name"))
    g_assert_cmpstr(run("unseen-cli fit <(cat plots.unseen) --json"), ==, expected[0]);
}

static void test_packed_source(void) {
  static const char *const names[] = {"workbook.xlsx", "frequencies.csv.gz", "latin-1.csv"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *path = keep(g_strconcat("\"$G_TEST_SRCDIR\"/contract/inputs/", names[i], NULL));
    g_assert_cmpstr(run("unseen-cli save %s -o a.unseen && unseen-cli fit a.unseen --draws 0", path), ==,
                    run("unseen-cli fit %s --draws 0", path));
  }
}

static void test_flags_override(void) {
  static const char *const flags[] = {"fit --level 0.95 --seed 1", "fit --sample pooled",
                                      "fit --correct 2:4=3", "fit --correct 9:4=8",
                                      "compare --standard coverage"};
  save_plots();
  for (guint i = 0; i < G_N_ELEMENTS(flags); i++)
    g_assert_cmpstr(run("unseen-cli %s plots.unseen --json", flags[i]), ==,
                    run("unseen-cli " CHOICES "%s plots.csv --json", flags[i]));
  assert_contains(run("unseen-cli compare plots.unseen --coverage 0.7 --json"), "\"by\":\"coverage\"");
  g_assert_cmpuint(length_at(parse_json(run("unseen-cli fit plots.unseen --per-sample --json")), "results"),
                   ==, 3);
  g_assert_cmpstr(run("unseen-cli fit plots.unseen --data-only"), ==, run("unseen-cli fit plots.csv"));
  const char *plot = "unseen-cli plot fit %s -o out.svg && cat out.svg",
             *unedited = run(plot, "plots.csv " CHOICES);
  g_assert_cmpstr(run(plot, "plots.unseen"), !=, unedited);
  g_assert_cmpstr(run(plot, "plots.unseen --title '' --y-scale ''"), ==, unedited);
  assert_contains(run_expecting(2, "unseen-cli fit plots.unseen --sheet 2").err, "--data-only");
}

static void test_saving_again(void) {
  run_expecting(0,
                "sed 's/\"format\": 1,/& \"later\": 7,/' " FIXTURE " >a.unseen && "
                "unseen-cli save a.unseen --seed 8 --figure band --title Band --rename Wet=Rain -o a.unseen");
  json_t *root = parse_json(read_file("a.unseen"));
  g_assert_cmpfloat(number_at(root, "later"), ==, 7);
  g_assert_cmpstr(text_at(root, "settings.seed"), ==, "8");
  g_assert_cmpstr(text_at(root, "settings.level"), ==, "0.9");
  g_assert_cmpstr(text_at(root, "figures.band.title"), ==, "Band");
  g_assert_cmpstr(text_at(root, "figures.fit.title"), ==, "Beetles of the “wet” plots");
  g_assert_cmpstr(text_at(root, "figures.all.rename"), ==, "Dry=Dry season;Wet=Rain");
  g_assert_cmpstr(text_at(root, "model"), ==, "p2");
  g_assert_cmpstr(text_at(root, "page"), ==, "fit");
}

static void test_model(void) {
  run_expecting(0, "unseen-cli save --example ants --model p3 --size 70 -o a.unseen");
  g_assert_cmpstr(run("unseen-cli draw a.unseen"), ==, run("unseen-cli draw --model p3 --size 70"));
  const char *plot = "unseen-cli plot model %s -o out.csv && cat out.csv";
  g_assert_cmpstr(run(plot, "a.unseen"), ==, run(plot, "--model p3"));
  assert_contains(run("unseen-cli fit a.unseen --draws 0"), "241 species seen");
}

static void test_refusals(void) {
  static const struct {
    int status;
    const char *line, *message;
  } refusals[] = {
      {2, "unseen-cli save plots.csv", "with -o"},
      {2, "unseen-cli save plots.csv -o plots.csv", "must end in .unseen"},
      {2, "unseen-cli save plots.csv -o link.unseen", "data file itself"},
      {2, "unseen-cli save --model p1 -o new.unseen", "needs a file"},
      {2, "unseen-cli save plots.csv --figure pie -o new.unseen", "no figure “pie”"},
      {2, "unseen-cli fit plots.csv --figure fit", "belongs to"},
      {2, "unseen-cli fit plots.unseen -o ./plots.unseen", "data file itself"},
      {2, "unseen-cli simulate plots.unseen --save-draws plots.unseen", "data file itself"},
      {2, "unseen-cli save plots.unseen --data-only -o plots.unseen", "data file itself"},
      {2, "unseen-cli draw plots.unseen", "needs --model"},
      {1, "unseen-cli save plots.csv --only Moon -o plots.unseen", "Moon"},
      {1, "unseen-cli fit gone.unseen", "gone.unseen: No such file"},
      {1, "head -c 500 plots.unseen | unseen-cli fit -", "cut off"},
      {1, "sed 's/\"0.8\"/\"8\"/' plots.unseen | unseen-cli fit -", "wrong value in “settings”"},
      {1, "sed 's/\"format\": 1/\"format\": 12/' plots.unseen | unseen-cli fit -", "format 12"},
      {1, "trap '' XFSZ; ulimit -f 1; unseen-cli save " FIXTURE " -o plots.unseen", "Could not write"},
  };
  save_plots();
  const char *listing = "ls -A && cksum plots.*", *before = run("ln -s plots.csv link.unseen && %s", listing);
  for (guint i = 0; i < G_N_ELEMENTS(refusals); i++)
    assert_contains(run_expecting(refusals[i].status, "%s", refusals[i].line).err, refusals[i].message);
  g_assert_cmpstr(run("%s", listing), ==, before);
}

static void assert_near(json_t *root, const char *path, double expected) {
  g_assert_cmpfloat_with_epsilon(number_at(root, path), expected, TOLERANCE * fabs(expected));
}

static void test_fixture(void) {
  json_t *fit = parse_json(run("unseen-cli fit --json " FIXTURE));
  g_assert_cmpstr(text_at(fit, "results[0].sample"), ==, "Wet");
  assert_near(fit, "results[0].observed", 34);
  assert_near(fit, "results[0].individuals", 128);
  assert_near(fit, "results[0].estimates.convex.total", 47.45);
  assert_near(fit, "results[0].estimates.convex.lower", 34.43054364536353);
  assert_near(fit, "results[0].estimates.convex.upper", 56.4698352287418);
  assert_near(fit, "results[0].estimates.convex_bootstrap.upper", 53.57637193242077);
  json_t *comparison = parse_json(run("unseen-cli compare --json " FIXTURE));
  assert_near(comparison, "standard.value", 50);
  assert_near(comparison, "rows[0].observed_size", 158);
  assert_near(comparison, "pairs[0].q0.difference", 0.5517582297099537);
  assert_near(comparison, "pairs[0].q0.upper", 3.3122421505861865);
  g_assert_cmpstr(text_at(comparison, "pairs[0].only_second.species[3]"), ==, "Épervière");
}

static void test_corrections(void) {
  write_file("slip.csv", "species,count\na,1\nb,l\nc,2\nd,50\n");
  write_file("right.csv", "species,count\na,1\nb,1\nc,2\nd,5\n\"e;f\",1\n");
  const char *flags = "--correct 3:2=1 --correct '5:2=9;6:1=e\\;f;6:2=1' --correct 5:2=5";
  g_assert_cmpstr(run("unseen-cli fit slip.csv %s --csv", flags), ==, run("unseen-cli fit right.csv --csv"));
  assert_contains(run("unseen-cli fit slip.csv %s", flags), "line 5, column 2, from “50” to “5”");
  assert_contains(read_file("slip.csv"), "b,l\n");
  assert_contains(run_expecting(2, "unseen-cli fit slip.csv --correct 0:2=1").err, "--correct cannot be");
}

void add_saved_tests(void) {
  scratch_add_test("/cli/saved/without-the-source", test_without_the_source);
  scratch_add_test("/cli/saved/packed-source", test_packed_source);
  scratch_add_test("/cli/saved/flags-override", test_flags_override);
  scratch_add_test("/cli/saved/saving-again", test_saving_again);
  scratch_add_test("/cli/saved/model", test_model);
  scratch_add_test("/cli/saved/refusals", test_refusals);
  scratch_add_test("/cli/saved/format-1", test_fixture);
  scratch_add_test("/cli/saved/corrections", test_corrections);
}
