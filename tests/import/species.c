/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which species, by name, each layout puts in which unit, and which units make up each sample. */
#include "import/import-error.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

typedef struct {
  const char *name, *flags, *file;
  const char *units;   /* "A: frog 2, toad 1; B:", with "?" for a species that has no name */
  const char *samples; /* "pond = 0 1; ditch = 2", after the pooled one */
} Case;

#define THREE_PLOTS "A: frog 12, newt 2; B:; C: frog 1, toad 300"
#define PLAIN "A = 0; B = 1; C = 2"
#define GROUPED "pond = 0 2; ditch = 1"
#define BY_ROWS "Species,A,B,C\nfrog,12,0,1\nnewt,2,0,0\ntoad,0,0,300\n"

static const Case cases[] = {
    {"species-rows", "--layout=species-rows", BY_ROWS, THREE_PLOTS, PLAIN},
    {"species-rows-repeated", "--layout=species-rows",
     "Species,A,B,C\nfrog,10,0,1\nnewt,2,0,0\ntoad,0,0,300\nFrog,2,0,0\n", THREE_PLOTS, PLAIN},
    {"species-rows-grouped", "--layout=species-rows --group-by=Habitat",
     "Species,A,B,C\nHabitat,pond,ditch,pond\nfrog,12,0,1\nnewt,2,0,0\ntoad,0,0,300\n", THREE_PLOTS, GROUPED},
    {"species-rows-one-group", "--layout=species-rows --group-by=Habitat",
     "Species,A,B,C\nHabitat,pond,,\nfrog,12,0,1\nnewt,2,0,0\ntoad,0,0,300\n", THREE_PLOTS, ""},
    {"species-columns", "--layout=species-columns", "Site,frog,newt,toad\nA,12,2,0\nB,0,0,0\nC,1,0,300\n",
     THREE_PLOTS, PLAIN},
    {"species-columns-grouped", "--layout=species-columns --group-by=Habitat",
     "Site,Habitat,frog,newt,toad\nA,pond,12,2,0\nB,ditch,0,0,0\nC,pond,1,0,300\n", THREE_PLOTS, GROUPED},
    {"species-columns-grouped-by-name", "--layout=species-columns --group-by=Site",
     "Site,frog,toad\nA,12,0\nA,3,1\nB,1,1\n", "A: frog 12; A (2): frog 3, toad 1; B: frog 1, toad 1",
     "A = 0 1; B = 2"},
    {"long", "--layout=long",
     "Site,Species,Count\nA,frog,10\nA,newt,2\nB,frog,0\nC,toad,300\nC,frog,1\na,frog,2\n", THREE_PLOTS,
     PLAIN},
    {"long-grouped", "--layout=long --sample-column=Site --group-by=Habitat",
     "Habitat,Site,Species,Count\npond,A,frog,12\npond,A,newt,2\nditch,B,frog,0\npond,C,toad,300\npond,C,"
     "frog,1\n",
     THREE_PLOTS, GROUPED},
    {"long-nested", "--layout=long --sample-column=Plot --group-by=Habitat",
     "Habitat,Plot,Species,Count\npond,1,frog,12\npond,2,newt,2\nditch,1,frog,4\n",
     "1: frog 12; 2: newt 2; 1: frog 4", "pond = 0 1; ditch = 2"},
    {"long-filled-down", "--layout=long --sample-column=Plot --group-by=Habitat",
     "Habitat,Plot,Species,Count\npond,A,frog,12\n,,newt,2\n,B,newt,5\nditch,C,frog,4\n",
     "A: frog 12, newt 2; B: newt 5; C: frog 4", "pond = 0 1; ditch = 2"},
    {"long-without-species", "--layout=long",
     "Site,Species,Count\nA,frog,12\nB,,0\na,,0\nC,frog,1\nb,,0\nC,toad,3\n",
     "A: frog 12; C: frog 1, toad 3; B:", "A = 0; C = 1; B = 2"},
    {"long-grouped-without-species", "--layout=long --sample-column=Site --group-by=Habitat",
     "Habitat,Site,Species,Count\npond,A,frog,12\npond,B,,0\nbog,D,,0\nditch,C,frog,1\n",
     "A: frog 12; C: frog 1; B:; D:", "pond = 0 2; ditch = 1; bog = 3"},
    {"records", "--layout=records", "Plot,Species\nA,frog\nB,toad\nA,frog\nB,frog\n",
     "A: frog 2; B: frog 1, toad 1", "A = 0; B = 1"},
    {"records-grouped", "--layout=records --sample-column=Plot --group-by=Habitat",
     "Plot,Habitat,Species\nA,pond,frog\nB,pond,toad\nA,pond,frog\nC,ditch,frog\n",
     "A: frog 2; B: toad 1; C: frog 1", "pond = 0 1; ditch = 2"},
    {"abundances", "--layout=abundances", "Species,Count\nfrog,1000000000000\nnewt,0\ntoad,1\n",
     "(no name): frog 1000000000000, toad 1", ""},
    {"abundances-bare", "--layout=abundances", "5\n12\n1\n", "(no name): ? 5, ? 12, ? 1", ""},
    {"abundances-line", "--layout=abundances", "frog,toad,newt\n5,12,1\n", "1: frog 5, toad 12, newt 1", ""},
    {"abundances-block", "--layout=abundances", "9,5,3\n2,1\n", "(no name): ? 9, ? 5, ? 3, ? 2, ? 1", ""},
};

static Input *open_text(const char *text, const char *flags) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  Input *input = open_bytes(bytes, flags, NULL);
  g_assert_nonnull(input);
  return input;
}

static char *spell_units(const CountMatrix *matrix) {
  GString *text = g_string_new(NULL);
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    const char *comma = "";
    g_string_append_printf(text, "%s%s:", unit > 0 ? "; " : "", count_matrix_unit_name(matrix, unit));
    FOR_UNIT_CELLS (cell, matrix, unit) {
      const char *name = count_matrix_species_name(matrix, cell.species);
      g_string_append_printf(text, "%s %s %" G_GINT64_FORMAT, comma, name ? name : "?", cell.count);
      comma = ",";
    }
  }
  return g_string_free(text, FALSE);
}

static char *spell_samples(const Input *input) {
  GString *text = g_string_new(NULL);
  for (guint index = 1; index < input->dataset->samples->len; index++) {
    const Sample *sample = dataset_sample(input->dataset, index);
    g_assert_true(sample->units.matrix == input->dataset->matrix);
    g_string_append_printf(text, "%s%s =", index > 1 ? "; " : "", sample->name);
    for (guint i = 0; i < sample->units.n_units; i++)
      g_string_append_printf(text, " %u", sample->units.units[i]);
  }
  return g_string_free(text, FALSE);
}

static void test_case(gconstpointer data) {
  const Case *expected = data;
  g_autoptr(Input) input = open_text(expected->file, expected->flags);
  g_assert_no_error(input->refusal);
  g_autofree char *units = spell_units(input->dataset->matrix), *samples = spell_samples(input);
  g_assert_cmpstr(units, ==, expected->units);
  g_assert_cmpstr(samples, ==, expected->samples);
  g_assert_cmpint(count_matrix_kind(input->dataset->matrix), ==, DATA_ABUNDANCE);
  const UnitSet *pooled = &dataset_sample(input->dataset, 0)->units;
  g_assert_cmpuint(pooled->n_units, ==, count_matrix_n_units(input->dataset->matrix));
  for (guint i = 0; i < pooled->n_units; i++)
    g_assert_cmpuint(pooled->units[i], ==, i);
}

static void test_frequency_table(void) {
  g_autoptr(Input) input = open_text("1,30\n2,11\n5,2\n", "--layout=frequencies");
  const Sample *pooled = dataset_sample(input->dataset, 0);
  g_assert_null(input->dataset->matrix);
  g_assert_null(pooled->units.matrix);
  g_assert_cmpuint(pooled->units.n_units, ==, 0);
  g_assert_cmpint(pooled->frequencies->observed, ==, 43);
}

static void assert_sample_units(const char *file, const char *flags, const char *expected) {
  g_autoptr(Input) input = open_text(file, flags);
  g_assert_no_error(input->refusal);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < input->dataset->samples->len; i++) {
    const Sample *sample = dataset_sample(input->dataset, i);
    g_string_append_printf(text, "%s=%" G_GINT64_FORMAT " ", sample->name, sample->frequencies->units);
  }
  g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void test_sampling_units(void) {
  const char *plots = "site,habitat,frog,toad,newt\nA,wet,1,1,1\nB,wet,1,0,1\nC,dry,1,0,0\nD,wet,0,0,0\n";
  assert_sample_units(plots, NULL, "pooled=4 A=1 B=1 C=1 D=1");
  assert_sample_units(plots, "--group-by=habitat", "pooled=4 wet=3 dry=1");
  assert_sample_units(",North,South\nT,12,8\nRana arvalis,10,5\nBufo bufo,2,0\n", NULL,
                      "pooled=20 North=12 South=8");
}

static void test_refusals(void) {
  static const struct {
    const char *file, *flags;
    ImportError code;
    guint bad_row;
  } refusals[] = {{"Species,Count\nfrog,3\ntoad,1.5\n", NULL, IMPORT_ERROR_CELL, 2},
                  {"Species,Count\nfrog,0\ntoad,0\n", NULL, IMPORT_ERROR_NO_COUNTS, NO_INDEX},
                  {BY_ROWS, "--header=9 --count-columns=Z", IMPORT_ERROR_OPTION, NO_INDEX},
                  {BY_ROWS, "--count-columns=Y,Z", IMPORT_ERROR_OPTION, NO_INDEX},
                  {"j,f\n1,5\n1e12,1e7\n", NULL, IMPORT_ERROR_LIMIT, NO_INDEX}};
  for (guint i = 0; i < G_N_ELEMENTS(refusals); i++) {
    g_autoptr(Input) input = open_text(refusals[i].file, refusals[i].flags);
    g_assert_error(input->refusal, IMPORT_ERROR, (int)refusals[i].code);
    g_assert_cmpuint(input->reading.bad_row, ==, refusals[i].bad_row);
    g_assert_null(input->dataset);
  }
}

void add_species_tests(void) {
  g_test_add_func("/import/species/sampling-units", test_sampling_units);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/import/species/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_case);
  }
  g_test_add_func("/import/species/frequency-table", test_frequency_table);
  g_test_add_func("/import/species/refusals", test_refusals);
}
