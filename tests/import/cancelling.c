/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Once cancelled, each long step of the importer leaves its work undone. */
#include "import/names/slips.h"
#include "import/reading/corrected-table.h"
#include "import/reading/corrections.h"
#include "import/reading/distinct.h"
#include "import/stages.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

typedef struct {
  Input *input;
  Progress progress;
} Fixture;

static Source *source_of(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

  return source_new_for_bytes(bytes, "made up");
}

static void set_up(Fixture *self, gconstpointer data) {
  g_autoptr(Source) counts = source_of("site,species,count\nA,frog,9\nA,toad,1\nB,frog,2\nB,newt,1\n");
  g_autoptr(Source) sites = source_of("site,habitat\nA,bog\nB,wood\n");
  const ReadingOptions options = {.sample_table = sites};

  self->input = input_open(counts, &options, NULL, NULL, NULL);
  self->progress = (Progress){.cancellable = g_cancellable_new()};
  g_cancellable_cancel(self->progress.cancellable);
}

static void tear_down(Fixture *self, gconstpointer data) {
  input_unref(self->input);
  g_object_unref(self->progress.cancellable);
}

static void test_stages(Fixture *self, gconstpointer data) {
  g_auto(Attempt) attempt = {.progress = &self->progress};
  reading_init(&attempt.reading, self->input->reading.table, &self->input->options);

  stages_run(&attempt);
  g_assert_error(attempt.refusal, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpuint(attempt.reading.header, ==, NO_INDEX);
  g_assert_null(attempt.candidates);
}

static void test_reading_again(Fixture *self, gconstpointer data) {
  g_autoptr(GError) error = NULL;

  g_assert_null(input_open(NULL, &self->input->options, self->input, &self->progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_distinct_values(Fixture *self, gconstpointer data) {
  Reading reading = self->input->reading;
  g_assert_cmpuint(distinct_count_pairs(&reading, 0, 0), ==, 2);
  g_assert_cmpuint(distinct_count_pairs(&reading, 0, 1), ==, 4);

  reading.progress = &self->progress;
  g_assert_cmpuint(distinct_count_pairs(&reading, 0, 0), ==, reading.table->n_rows);
}

static void test_corrections(Fixture *self, gconstpointer data) {
  g_autoptr(GArray) corrections = corrections_parse("2:3=8");
  g_autoptr(GError) error = NULL;

  g_assert_null(corrected_table_new(self->input->reading.table, corrections, &self->progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_key_search(Fixture *self, gconstpointer data) {
  const SheetMatch *match = self->input->sample_table;
  g_assert_nonnull(match->key.match);

  FoundKey key = key_search(self->input->dataset, match->sheet, match->columns.whole, NULL, &self->progress);
  g_assert_null(key.match);
}

/* Cancels at the first find. */
static void take_slip(guint name, guint suspect, gpointer data) {
  const Progress *progress = data;

  g_assert_cmpuint(name, ==, 0);
  g_cancellable_cancel(progress->cancellable);
}

static void test_slips(Fixture *self, gconstpointer data) {
  static const char *const names[] = {"Rana arvalis", "Rana arvalls", "Hyla arborea", "Hyla arboria"};
  static const guint8 is_suspect[] = {TRUE, TRUE, TRUE, TRUE};

  g_cancellable_reset(self->progress.cancellable);
  slips_find(names, is_suspect, G_N_ELEMENTS(names), take_slip, &self->progress, &self->progress);
  g_assert_true(progress_is_cancelled(&self->progress));
}

static void add_test(const char *path, void (*test)(Fixture *, gconstpointer)) {
  g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

void add_cancelling_tests(void) {
  add_test("/import/cancelling/stages", test_stages);
  add_test("/import/cancelling/reading-again", test_reading_again);
  add_test("/import/cancelling/distinct-values", test_distinct_values);
  add_test("/import/cancelling/corrections", test_corrections);
  add_test("/import/cancelling/key-search", test_key_search);
  add_test("/import/cancelling/slips", test_slips);
}
