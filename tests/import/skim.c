/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A skimmed export gives what the whole one gives, whatever stands in the rows that are read in part. */
#include "export/explanation.h"
#include "import/cells/skips.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#include <string.h>

enum {
  N_RECORDS = 12 * WHOLE_FIRST_ROWS,
  ODD_ROW = 8 * WHOLE_FIRST_ROWS
};

#define HEADER                                                                                               \
  "occurrenceID,eventID,locationID,year,decimalLatitude,scientificName,individualCount,taxonRank\n"

typedef struct {
  const char *name;
  const char *odd_line; /* stands among the rows that are read in part */
  const char *last_line;
  const char *flags;
  guint events_end, ranks_start; /* the rows that fill these columns; 0 for all */
  gboolean is_read_whole;
} Records;

static const Records cases[] = {
    {"plain"},
    {"comment", "#7,E1,L1,2020,9.5,Rana rara,4,species\n"},
    {"repeated-header", HEADER},
    {"repeated-header-with-mark", "\xef\xbb\xbf" HEADER},
    {"second-table", "occurrenceID,a,b,c,d,e,f,g\n"},
    {"empty-lines", "\n,,,,,,,\n\"\",\"\"\n"},
    {"short-and-long-lines", "r1,E1\nr2,E1,L1,2020,9.5,Rana rara,4,species,a,b\n"},
    {"quotes", "\"r,1\",E1,\"L\n1\",2020,\"say \"\"9\"\"\",\"Rana rara\",4,species\n"},
    {"latin-1", "r1,E1,L1,2020,9.5,Rana r\xe9ra,4,species\n"},
    {"footnote", .last_line = "These records were checked twice by the curator.\n"},
    {"filter", .flags = "--where=year=2021"},
    {"groups", .flags = "--group-by=locationID"},
    {"ranks-filled-late", .ranks_start = ODD_ROW},
    {"events-end-early", .events_end = ODD_ROW, .is_read_whole = TRUE},
    {"total", .last_line = "Total,,,,,Rana rara,99999,\n", .is_read_whole = TRUE},
    {"total-in-the-middle", "Total,,,,,Rana rara,99999,\n", .is_read_whole = TRUE},
    {"subtotal-of-a-year", "r1,E1,Total 2020,,,Rana rara,99999,\n", .is_read_whole = TRUE},
    {"bad-count", "r1,E1,L1,2020,9.5,Rana rara,2.5,species\n", .is_read_whole = TRUE},
    {"chosen-columns", .flags = "--species-column=locationID", .is_read_whole = TRUE},
    {"correction", .flags = "--correct=9000:5=1", .is_read_whole = TRUE},
};

static char *write_records(const Records *records) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  GString *text = g_string_new(HEADER);
  for (guint row = 0; row < N_RECORDS; row++) {
    int event = g_rand_int_range(random, 0, 12),
        species = (int)(26 * 26 * g_rand_double(random) * g_rand_double(random));
    g_string_append(text, row == ODD_ROW && records->odd_line ? records->odd_line : "");
    g_string_append_printf(text, "r%u,", row);
    if (records->events_end == 0 || row < records->events_end)
      g_string_append_printf(text, "E%d", event);
    const char *rank = species % 7 ? "species" : "genus";
    g_string_append_printf(text, ",L%d,%d,9.%u1,Rana al%c%c,%d,%s\n", event / 4, 2020 + event % 2, row,
                           'a' + species / 26, 'a' + species % 26, g_rand_int_range(random, 0, 4),
                           row < records->ranks_start ? "" : rank);
  }
  return g_string_free(g_string_append(text, records->last_line ? records->last_line : ""), FALSE);
}

/* All that a user can learn of a reading without seeing its cells. */
static char *describe(const Input *input) {
  g_autofree char *outcome = outcome_of_input(input), *explanation = explanation_text(input);
  GString *text = g_string_append(g_string_new(outcome), explanation);
  for (guint i = 0; i < input->reading.notices->len; i++) {
    const Notice *notice = input->reading.notices->pdata[i];

    /* A skim takes no attributes from the columns that it passes over. */
    if (!g_str_equal(notice->code, "mixed-attribute"))
      g_string_append(text, notice->message);
  }
  for (guint i = 0; input->dataset && i < input->dataset->samples->len; i++) {
    const Sample *sample = dataset_sample(input->dataset, i);
    g_string_append_printf(text, "\n%s %d %d", sample->name, (int)sample->frequencies->observed,
                           (int)sample->frequencies->individuals);
  }
  return g_string_free(text, FALSE);
}

static void assert_skimmed_alike(GBytes *bytes, const char *flags, gboolean is_read_whole) {
  g_auto(ReadingOptions) options = {0};
  options_from_flags(&options, flags);
  g_autoptr(Source) source = source_new_for_bytes(bytes, "records");
  g_autoptr(Input) whole = input_open(source, &options, NULL, NULL, NULL),
                   skimmed = input_skim(source, &options, job_new(NULL, 1), NULL);
  g_autofree char *expected = describe(whole), *found = describe(skimmed);
  g_assert_cmpstr(found, ==, expected);
  g_assert_nonnull(whole->reading.known);
  guint all_cells = cell_table_n_cells(whole->document->table),
        kept = cell_table_n_cells(skimmed->document->table);
  if (is_read_whole)
    g_assert_cmpuint(kept, ==, all_cells);
  else
    g_assert_cmpuint(kept + N_RECORDS, <, all_cells);
}

static void test_records(gconstpointer data) {
  const Records *records = data;
  char *text = write_records(records);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  assert_skimmed_alike(bytes, records->flags, records->is_read_whole);
}

/* Its columns are not in the places of its fields, and it goes on in a second file. */
static void test_archive(void) {
  g_autofree char *text = write_records(&cases[0]);
  const ZipPart parts[] = {
      {"meta.xml", "<archive><core ignoreHeaderLines='1'><files><location>a.txt</location>"
                   "<location>b.txt</location></files><field index='0' term='occurrenceID'/>"
                   "<field index='3' term='year'/><field index='4' term='decimalLatitude'/>"
                   "<field index='5' term='scientificName'/><field index='6' term='individualCount'/>"
                   "<field index='1' term='eventID'/></core></archive>"},
      {"a.txt", text},
      {"b.txt", text},
      {NULL}};
  g_autoptr(GBytes) bytes = zip_pack(parts);
  assert_skimmed_alike(bytes, NULL, FALSE);
}

/* A rule need not say what it looks at: the table notices. */
static void test_any_look_is_noticed(void) {
  enum {
    LATITUDE = 4
  };
  char *text = write_records(&cases[0]);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  g_autoptr(Source) source = source_new_for_bytes(bytes, "records");
  g_autoptr(Input) input = input_skim(source, &(ReadingOptions){0}, job_new(NULL, 1), NULL);
  const CellTable *table = input->document->table;

  g_assert_cmpuint(cell_table_token(table, 1, LATITUDE), !=, 0);
  g_assert_cmpuint(cell_table_token(table, table->n_rows - 1, LATITUDE), !=, 0);
  g_assert_false(cell_table_saw_column(table, LATITUDE));

  g_assert_cmpuint(cell_table_token(table, ODD_ROW, LATITUDE), ==, 0);
  g_assert_true(cell_table_saw_column(table, LATITUDE));

  g_assert_false(cell_table_saw_column(table, 0));
  FOR_STORED_CELLS (cell, table, ODD_ROW) {
    g_assert_cmpuint(cell->column, !=, 0);
  }
  g_assert_true(cell_table_saw_column(table, 0));
}

void add_skim_tests(void) {
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/skim/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_records);
  }
  g_test_add_func("/skim/any-look-is-noticed", test_any_look_is_noticed);
  g_test_add_func("/skim/archive", test_archive);
}
