/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Sheets and files that are read together: what the command line cannot show of them. */
#include "import/join/input-part.h"
#include "import/join/part-edit.h"
#include "offers.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#define NORTH "species,spring,autumn\nRana arvalis,9,2\nBufo bufo,1,0\nHyla arborea,0,4\n"
#define SOUTH "species,spring,autumn\nRana arvalis,3,1\nBombina bombina,0,2\nHyla arborea,1,0\n"
#define EAST "count,taxon\n5,Rana arvalis\n1,Rana dalmatina\n"

enum {
  MANY_MEMBERS = 200
};

static GBytes *pack_ponds(void) {
  return zip_pack((const ZipPart[]){{"n; 1.csv", NORTH}, {"s:2.csv", SOUTH}, {"e.csv", EAST}, {NULL}});
}

static const Input *part_of(const Input *whole, guint index) {
  return input_part_at(whole->parts, index)->input;
}

/* Takes @whole, and reads it again with one choice that is made in a part. */
static Input *edit(Input *whole, guint index, ReadingOption option, const char *value) {
  g_autoptr(Input) before = whole;
  g_auto(ReadingOptions) edited = {0};
  g_auto(ReadingOptions) options = {0};

  reading_options_copy(&edited, &part_of(before, index)->options);
  reading_options_set(&edited, option, value);
  reading_options_copy(&options, &before->options);
  part_edit_apply(&options, before, index, &edited);

  Input *after = input_open(before->source, &options, before, NULL, NULL);
  g_assert_nonnull(after);

  return after;
}

static void assert_reads(const Input *input, const char *expected) {
  g_autofree char *outcome = outcome_of_input(input);

  g_assert_cmpstr(outcome, ==, expected);
}

static void test_correction_lands_in_its_part(void) {
  g_autoptr(GBytes) bytes = pack_ponds();
  g_autoptr(Input) first = open_bytes(bytes, "--sheet=all", NULL);
  assert_reads(first, "species-rows 5: 20 5 2 1x2");
  assert_sound_account(first);

  const char *corrections = "2:2=30;3:1=Toad\\; small";
  g_autoptr(Input) input = edit(input_ref(first), 1, OPTION_CORRECT, corrections);
  assert_reads(input, "species-rows 5: 47 5 2 1x2");
  g_assert_cmpstr(part_of(input, 1)->options.values[OPTION_CORRECT], ==, corrections);

  /* The others are not read again. */
  g_assert_true(part_of(input, 0) == part_of(first, 0));

  input = edit(input, 1, OPTION_CORRECT, NULL);
  g_assert_null(input->options.values[OPTION_IN]);
}

static void test_columns_follow_headings(void) {
  g_autoptr(GBytes) bytes = pack_ponds();
  g_autoptr(Input) input = edit(open_bytes(bytes, "--sheet=all", NULL), 0, OPTION_IGNORE_COLUMNS, "3");

  g_assert_cmpstr(part_of(input, 1)->options.values[OPTION_IGNORE_COLUMNS], ==, "3");
  g_assert_null(part_of(input, 2)->options.values[OPTION_IGNORE_COLUMNS]);
  g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->individuals, ==, 20);

  input = edit(input, 0, OPTION_IGNORE_ROWS, "2");
  g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->individuals, ==, 11);
}

/* Enough to be unpacked in batches. The one at @odd is @odd_text. */
static GBytes *pack_many(guint odd, const char *odd_text) {
  g_autoptr(GStringChunk) texts = g_string_chunk_new(1024);
  ZipPart parts[MANY_MEMBERS + 1] = {0};

  for (guint i = 0; i < MANY_MEMBERS; i++) {
    g_autofree char *path = g_strdup_printf("site%u.csv", i);
    g_autofree char *text = g_strdup_printf("species,count\nRana arvalis,%u\nBufo bufo,1\n", i + 1);

    parts[i].path = g_string_chunk_insert(texts, path);
    parts[i].data = i == odd ? odd_text : g_string_chunk_insert(texts, text);
  }

  return zip_pack(parts);
}

static void test_many_members(void) {
  g_autoptr(GBytes) bytes = pack_many(NO_INDEX, NULL);
  assert_outcome(bytes, "--sheet=all", "abundances 200: 20100 200");
  assert_outcome(bytes, "--sheet=site150.csv", "abundances 1: 151 1");

  g_autoptr(GBytes) with_fault = pack_many(99, "a,\"b\n1,2\n");
  assert_outcome(with_fault, "--sheet=all", "abundances 199: 20000 199 !sheets-left-out");

  /* One that is too large for a batch. */
  g_autofree char *blank_lines = g_strnfill(2 << 20, '\n');
  g_autofree char *large =
      g_strconcat("species,count\nRana arvalis,1000\n", blank_lines, "Bufo bufo,1\n", NULL);
  g_autoptr(GBytes) with_large = pack_many(99, large);
  assert_outcome(with_large, "--sheet=all", "abundances 200: 21000 200");
}

static void test_cancel(void) {
  g_autoptr(GBytes) bytes = pack_many(NO_INDEX, NULL);
  g_autoptr(Input) earlier = open_bytes(bytes, "--sheet=all", NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Progress progress = {.cancellable = cancellable};
  g_autoptr(GError) error = NULL;

  g_cancellable_cancel(cancellable);
  g_assert_null(input_open(earlier->source, &earlier->options, earlier, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  /* It stopped at the first part. */
  g_assert_cmpfloat(progress_get(&progress), ==, 0);
}

void add_part_tests(void) {
  g_test_add_func("/import/parts/correction", test_correction_lands_in_its_part);
  g_test_add_func("/import/parts/columns", test_columns_follow_headings);
  g_test_add_func("/import/parts/many-members", test_many_members);
  g_test_add_func("/import/parts/cancel", test_cancel);
}
