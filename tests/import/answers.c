/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Clicks that say where the species, the counts and the samples are, and the readings that they give. */
#include "import/layouts/layout.h"
#include "import/reading/answer-picks.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

typedef struct {
  const char *name;
  const char *table; /* its text, or NULL for the file of inputs/ that has the name */
  const char *flags; /* that give the reading to start from */

  /* "species / counts / samples", each with the steps that answer it. "c2" clicks a cell of column 2, "h2"
   * its heading and "r2" the start of row 2; "+2" adds Ctrl and "-2" Shift. The rest are the buttons. */
  const char *steps;

  const char *expected; /* the layout, the species, the individuals and the samples */
} Case;

static const char by_rows[] = "name,a,b,c\nwren,5,0,1\nrobin,1,2,0\njay,0,0,1\nowl,0,1,0\n";
static const char sexes[] = "wood,bird,m,f\nA,wren,2,1\nA,jay,1,0\nB,wren,3,3\nB,jay,0,2\nC,wren,1,1\n";
static const char classes[] = "p,q\n1,9\n2,4\n3,2\n7,1\n";
static const char weighed[] = "kind,w,x,y\nwren,0.5,3,1\njay,1.25,2,0\nowl,7.5,1,1\n";

static const Case cases[] = {
    {"turn-to-columns", by_rows, NULL, "h3", "species-columns 3 11 4"},
    {"turn-by-row", by_rows, NULL, "r1", "species-columns 3 11 4"},
    {"turn-to-rows", by_rows, "--layout=species-columns --sample-column=1", "h1", "species-rows 4 11 3"},
    {"turn-back", by_rows, NULL, "headings c1", "species-rows 4 11 3"},
    {"one-count", by_rows, NULL, "/ h2", "abundances 2 6 1"},
    {"range", by_rows, NULL, "/ c2 -4", "species-rows 4 11 3"},
    {"range-backwards", by_rows, NULL, "/ c4 -2", "species-rows 4 11 3"},
    {"take-one-out", by_rows, NULL, "/ +3", "species-rows 3 8 2"},
    {"no-species-heading", by_rows, NULL, "headings +2", "species-columns 2 5 4"},
    {"no-sample-heading", by_rows, NULL, "c1 / / headings +3 +3 +3", "species-rows 3 8 2"},
    {"last-stays", by_rows, NULL, "/ c2 +2", "abundances 2 6 1"},
    {"all-counts", by_rows, "--count-columns=2", "/ all", "species-rows 4 11 3"},
    {"one-sample", by_rows, NULL, "/ / none", "long 4 11 1"},
    {"samples-again", by_rows, NULL, "/ / none h3", "species-rows 4 11 3"},
    {"counts-left-out-before", by_rows, "--ignore-columns=4", "/ +4", "species-rows 4 11 3"},
    {"unnamed-rows", by_rows, "--layout=species-columns", "/ / none", "species-columns 3 11 4"},

    {"summed", sexes, NULL, "c2 / c3 +4 / c1", "long 2 14 3"},
    {"summed-as-one", sexes, NULL, "c2 / c3 +4 / none", "long 2 14 1"},
    {"headings-within-column", sexes, NULL, "c2 / c3 +4 / headings +1", "species-rows 2 14 6"},
    {"rows-as-individuals", sexes, NULL, "c2 / none / c1", "records 2 5 3"},
    {"individuals-as-one", sexes, NULL, "c2 / none / none", "records 2 5 1"},
    {"swapped", sexes, "--layout=long --species-column=2 --sample-column=1", "c1 / c3 / c2", "long 3 7 2"},

    {"to-classes", classes, "--layout=abundances", "classes / c2 / c1", "frequencies 16 30 1"},
    {"classes-reversed", classes, NULL, "classes / c1 / c2", "frequencies 13 30 1"},
    {"from-classes", classes, "--layout=frequencies", "c1 / c2", "abundances 4 16 1"},
    {"no-names", classes, "--layout=frequencies", "none / c1", "abundances 4 13 1"},

    {"refused-fractions", weighed, "--layout=species-rows --count-columns=2-4", "/ +2", "species-rows 3 8 2"},
    {"all-but-fractions", weighed, "--count-columns=2", "/ all", "species-rows 3 8 2"},
    {"refused-option", by_rows, "--species-column=nothing", "c1 / c2 -4", "species-rows 4 11 3"},
    {"refused-no-counts", "a,b\nwren,x1\njay,x2\nowl,x3\n", "--header=1", "c1 / none / none",
     "records 3 3 1"},
    {"no-header", "7,101,102,103\n1,5,0,1\n2,1,2,0\n", "--header=0", "headings / c2 -4 / c1",
     "species-columns 3 9 2"},
    {"other-header", "x,y,z\nplot,wren,jay\nA,1,2\nB,3,0\n", "--header=1", "r2", "species-columns 2 6 2"},

    {"dates-for-places.csv", .steps = "/ / h3", "long 9 92 3"},
    {"epithet-alone.csv", .steps = "c2 +3 / c4 / c1", "long 10 85 4"},
    {"flag-as-count.csv", .steps = "c2 / none / c1", "records 10 99 3"},
    {"lone-n-column.csv", .steps = "h4 / h3 -11 / c2", "species-columns 9 94 12"},
    {"long-total-column.csv", .steps = "c2 / c5 / c1", "long 9 78 4"},
    {"score-as-sample.csv", .steps = "c1 / c2 -5 +8 -11 / headings", "species-rows 9 97 8"},
    {"scores-as-species.csv", .steps = "headings / c5 -12 / c1", "species-columns 8 77 12"},
    {"shade.csv", .steps = "c1 / all / h3", "species-rows 7 52 4"},
    {"sparse-name-column.csv", .steps = "h4", "records 8 76 3"},
    {"unknown-language-long.csv", .steps = "c5 +6 / c7 +8 / c2", "long 10 75 4"},
};

static Source *open_source(const Case *test) {
  if (test->table) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(test->table, strlen(test->table));
    return source_new_for_bytes(bytes, "table.csv");
  }

  g_autoptr(GFile) file =
      g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "import", "inputs", test->name, NULL));

  return source_new_for_file(file);
}

static Pick parse_pick(const Reading *reading, const char *step) {
  guint index = (guint)g_ascii_strtoull(step + 1, NULL, 10) - 1;
  guint last_row = reading->table->n_rows - 1;

  switch (*step) {
  case 'r':
    return (Pick){.row = index, .column = NO_INDEX};
  case 'h':
    return (Pick){.row = NO_INDEX, .column = index};
  case '+':
    return (Pick){.row = last_row, .column = index, .kind = PICK_TOGGLE};
  case '-':
    return (Pick){.row = last_row, .column = index, .kind = PICK_RANGE};
  default:
    return (Pick){.row = last_row, .column = index};
  }
}

static gboolean parse_step(Answer *answer, const Input *input, Question question, const char *step) {
  const Reading *reading = &input->reading;

  if (g_str_equal(step, "headings"))
    answer_init_headings(answer, reading);
  else if (g_str_equal(step, "all"))
    answer_init_all_counts(answer, reading, &input->options);
  else if (g_str_equal(step, "none"))
    answer_init(answer, reading, PLACE_NONE);
  else if (g_str_equal(step, "classes"))
    answer_init(answer, reading, PLACE_CLASSES);
  else
    return answer_init_picked(answer, reading, &input->options, question, parse_pick(reading, step));

  return TRUE;
}

static void take_step(Input **input, Question question, const char *step) {
  if (*step == '+' || *step == '-') {
    const Reading *reading = &(*input)->reading;

    question = answer_question_of_pick(reading, &(*input)->options, question, parse_pick(reading, step));
  }

  g_auto(Answer) answer = {0};
  if (!parse_step(&answer, *input, question, step))
    return;

  g_assert_true(answer_can_be(&(*input)->reading, &(*input)->options, question, answer.place));

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &(*input)->options);
  answer_apply(&answer, question, &(*input)->reading, &options);

  g_autoptr(Input) before = *input;
  *input = input_open(before->source, &options, before, NULL, NULL);
  g_assert_nonnull(*input);

  /* The page highlights what was answered. */
  g_auto(Answer) shown;
  answer_init_present(&shown, &(*input)->reading, &options, question);
  g_assert_cmpint(shown.place, ==, answer.place);
}

static void test_case(gconstpointer data) {
  const Case *test = data;
  g_autoptr(Source) source = open_source(test);
  g_auto(ReadingOptions) options = {0};
  options_from_flags(&options, test->flags);

  g_autoptr(Input) input = input_open(source, &options, NULL, NULL, NULL);
  g_assert_nonnull(input);

  g_auto(GStrv) steps = g_strsplit(test->steps, " ", -1);
  Question question = QUESTION_SPECIES;
  for (char **step = steps; *step; step++) {
    if (g_str_equal(*step, "/"))
      question++;
    else
      take_step(&input, question, *step);
  }

  g_assert_no_error(input->refusal);
  g_assert_null(notices_find(input->reading.notices, "unused-choice"));

  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;
  g_autofree char *found = g_strdup_printf("%s %d %d %u", input->reading.layout->name, (int)pooled->observed,
                                           (int)pooled->individuals, dataset_n_samples(input->dataset));
  g_assert_cmpstr(found, ==, test->expected);
}

void add_answer_tests(void) {
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/answers/", cases[i].name, NULL);

    g_test_add_data_func(path, &cases[i], test_case);
  }
}
