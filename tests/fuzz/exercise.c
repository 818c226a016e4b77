/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "exercise.h"

#include "import/input.h"

static const char *const choices[][2] = {
    {"layout", "frequencies"},
    {"layout", "abundances"},
    {"layout", "species-rows"},
    {"layout", "species-columns"},
    {"layout", "long"},
    {"layout", "records"},
    {"header", "0"},
    {"header", "2"},
    {"species-column", "1"},
    {"species-column", "2-3"},
    {"sample-column", "1"},
    {"sample-column", "2"},
    {"sample-column", "1,3"},
    {"sample-column", "1,2.year"},
    {"sample-column", "name.1"},
    {"date-order", "month-first"},
    {"abundance-column", "2"},
    {"count-columns", "1"},
    {"count-columns", "2-3"},
    {"ignore-columns", "1"},
    {"ignore-rows", "2-4"},
    {"keep-rows", "1-9"},
    {"keep-columns", "2"},
    {"ignore-cells", "2:2,3:1"},
    {"group-by", "1"},
    {"group-by", "2"},
    {"group-by", "3,2"},
    {"group-by", "2.month,name.1"},
    {"sheet", "all"},
    {"keep-totals", ""},
    {"hidden-rows", "skip"},
    {"names", "as-written"},
    {"where", "habitat=pond"},
    {"where", "1=0,1,2"},
    {"correct", "2:2=7"},
    {"correct", "1:1=;3:9=frog"},
    {"open-last", ""},
    {"exact-last", ""},
    {"no-merge-names", ""},
    {"start", "0"},
    {"data", "incidence"},
    {"units", "12"},
    {"sheet", "2"},
    {"separator", "space"},
    {"separator", "none"},
    {"decimal", "comma"},
    {"encoding", "windows-1251"},
};

static void check_matrix(const CountMatrix *matrix, const Frequencies *pooled) {
  gint64 individuals = 0;
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    guint lowest = 0;
    g_assert_true(g_utf8_validate(count_matrix_unit_name(matrix, unit), -1, NULL));
    FOR_UNIT_CELLS (cell, matrix, unit) {
      g_assert_true(cell.species >= lowest && cell.count > 0);
      const char *name = count_matrix_species_name(matrix, cell.species);
      g_assert_true(!name || g_utf8_validate(name, -1, NULL));
      lowest = cell.species + 1;
      individuals += count_matrix_kind(matrix) == DATA_INCIDENCE ? 1 : cell.count;
    }
  }
  g_assert_cmpint(individuals, ==, pooled->individuals);
}

static void check(const Input *input) {
  const Reading *reading = &input->reading;
  g_assert_true((input->dataset == NULL) == (input->refusal != NULL));
  for (guint i = 0; i < reading->notices->len; i++)
    g_assert_true(g_utf8_validate(((Notice *)reading->notices->pdata[i])->message, -1, NULL));
  if (!input->dataset) {
    g_assert_true(g_utf8_validate(input->refusal->message, -1, NULL));
    return;
  }
  if (input->dataset->matrix)
    check_matrix(input->dataset->matrix, dataset_sample(input->dataset, 0)->frequencies);
  gint64 individuals = 0;
  for (guint i = 1; i < input->dataset->samples->len; i++) {
    g_assert_true(g_utf8_validate(dataset_sample(input->dataset, i)->name, -1, NULL));
    individuals += dataset_sample(input->dataset, i)->frequencies->individuals;
  }
  for (guint i = 0; i < input->dataset->samples->len && input->dataset->kind == DATA_INCIDENCE; i++) {
    const Frequencies *incidences = dataset_sample(input->dataset, i)->frequencies;
    g_assert_cmpint(incidences->units, >=, MAX(frequencies_largest(incidences), 1));
  }
  g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->observed, >, 0);
  if (input->dataset->samples->len > 1 && !notices_find(reading->notices, "ungrouped"))
    g_assert_cmpint(individuals, ==, dataset_sample(input->dataset, 0)->frequencies->individuals);
}

static Input *open_checked(Source *source, const ReadingOptions *options, Input *earlier) {
  g_autoptr(GError) error = NULL;
  Input *input = input_open(source, options, earlier, NULL, &error);
  g_assert_true((input == NULL) == (error != NULL));
  if (input)
    check(input);
  return input;
}

void exercise(GBytes *bytes) {
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  g_autoptr(Source) source = source_new_for_bytes(bytes, "input");
  g_auto(ReadingOptions) drawn = {0};
  g_autoptr(Input) unaided = open_checked(source, &drawn, NULL);
  if (!unaided)
    return;
  for (guint i = 0; i < unaided->reading.notices->len; i++) {
    const Notice *notice = unaided->reading.notices->pdata[i];
    g_auto(ReadingOptions) offered = {0};
    if (notice->value)
      g_assert_true(reading_options_parse(&offered, notice->option, notice->value, NULL));
    G_GNUC_UNUSED g_autoptr(Input) other = notice->value ? open_checked(source, &offered, unaided) : NULL;
  }
  if (unaided->document->sheets) {
    g_auto(ReadingOptions) all = {0};
    g_assert_true(reading_options_parse(&all, "sheet", ALL_SHEETS, NULL));
    G_GNUC_UNUSED g_autoptr(Input) stacked = open_checked(source, &all, NULL);
  }
  for (guint i = 0, hash = g_bytes_hash(bytes); i < 4; i++, hash /= G_N_ELEMENTS(choices)) {
    const char *const *choice = choices[hash % G_N_ELEMENTS(choices)];
    g_assert_true(reading_options_parse(&drawn, choice[0], choice[1], NULL));
    G_GNUC_UNUSED g_autoptr(Input) other = open_checked(source, &drawn, unaided);
  }
}
