/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/reading-options.h"

#include <glib/gi18n.h>

const ReadingOptionInfo reading_option_info[N_READING_OPTIONS] = {
    [OPTION_SHEET] =
        {"sheet", "NAME",
         N_("The sheet of a workbook or table of an archive, by name or number; all makes each a sample"),
         NULL},
    [OPTION_ENCODING] = {"encoding", "NAME", N_("The text encoding, such as windows-1250"), NULL},
    [OPTION_SEPARATOR] = {"separator", "NAME", N_("comma, semicolon, tab, bar, space or none"),
                          "comma|semicolon|tab|bar|space|none"},
    [OPTION_DECIMAL] = {"decimal", "MARK", N_("The decimal mark: point or comma"), "point|comma"},
    [OPTION_CORRECT] = {"correct", "LINE:COLUMN=TEXT",
                        N_("Read a cell as this text, such as 4:2=12; the file is not changed"), NULL},
    [OPTION_LAYOUT] = {"layout", "NAME",
                       N_("frequencies, abundances, species-rows, species-columns, long or records"), NULL},
    [OPTION_HEADER] = {"header", "LINE", N_("The line of the header; 0 for none"), NULL},
    [OPTION_SPECIES_COLUMN] = {"species-column", "COLUMNS",
                               N_("The column of species names; several are joined"), NULL},
    [OPTION_SAMPLE_COLUMN] = {"sample-column", "COLUMN", N_("The column of sample names"), NULL},
    [OPTION_ABUNDANCE_COLUMN] = {"abundance-column", "COLUMN",
                                 N_("In a frequency table, the column of abundances"), NULL},
    [OPTION_COUNT_COLUMNS] = {"count-columns", "COLUMNS",
                              N_("The columns of counts, by name or number, such as 2,5-9"), NULL},
    [OPTION_IGNORE_COLUMNS] = {"ignore-columns", "COLUMNS", N_("Columns to leave out"), NULL},
    [OPTION_IGNORE_ROWS] = {"ignore-rows", "LINES", N_("Rows to leave out, by line number, such as 2,40-42"),
                            NULL},
    [OPTION_KEEP_ROWS] = {"keep-rows", "LINES", N_("Rows to count whatever they look like"), NULL},
    [OPTION_KEEP_COLUMNS] = {"keep-columns", "COLUMNS", N_("Columns to count whatever they look like"), NULL},
    [OPTION_IGNORE_CELLS] = {"ignore-cells", "CELLS",
                             N_("Counts to take as “not seen”, by line and column number, such as 4:6,9:2"),
                             NULL},
    [OPTION_WHERE] = {"where", "COLUMN=VALUES",
                      N_("Count only the rows with one of these values, such as year=2019,2020"), NULL},
    [OPTION_GROUP_BY] = {"group-by", "COLUMN",
                         N_("Pool the samples by this column, or by this row when samples are columns"),
                         NULL},
    [OPTION_GROUP] = {"group", "NAME=PATTERNS",
                      N_("Pool the samples whose names fit, such as Dry=*_dry or North=A,B,C"), NULL},
    [OPTION_KEEP_TOTALS] = {"keep-totals", NULL, N_("Count rows and columns that look like totals"), NULL},
    [OPTION_OPEN_LAST] = {"open-last", NULL, N_("The last class means “this many or more”"), NULL},
    [OPTION_EXACT_LAST] = {"exact-last", NULL, N_("The last class means exactly what it says"), NULL},
    [OPTION_NO_MERGE_NAMES] = {"no-merge-names", NULL,
                               N_("Keep names apart that differ only in case, spacing or a final full stop"),
                               NULL},
    [OPTION_MERGE_TWINS] = {"merge-twins", NULL, N_("Merge each rare name with a name that is one slip away"),
                            NULL},
    [OPTION_NAMES] = {"names", "RULE",
                      N_("species (merge subspecies and leave out higher taxa) or as-written"),
                      "species|as-written"},
    [OPTION_INDIVIDUALS] = {"individuals", NULL,
                            N_("The numbers are counts of individuals, whatever they look like"), NULL},
    [OPTION_DATA] = {"data", "KIND",
                     N_("abundance (counts of individuals) or incidence (presence in sampling units)"),
                     "abundance|incidence"},
    [OPTION_UNITS] = {"units", "T",
                      N_("The number of sampling units of incidence data, a whole number from 1"), NULL},
    [OPTION_START] = {"start", "0|1",
                      N_("Counts start at 1 (abundances) or at 0 (plain counts, with no species total)"),
                      "0|1"},
};

void reading_options_clear(ReadingOptions *self) {
  for (int i = 0; i < N_READING_OPTIONS; i++)
    g_clear_pointer(&self->values[i], g_free);
}

void reading_options_copy(ReadingOptions *self, const ReadingOptions *other) {
  for (int i = 0; i < N_READING_OPTIONS; i++)
    reading_options_set(self, i, other->values[i]);
}

void reading_options_set(ReadingOptions *self, ReadingOption option, const char *value) {
  char *copy = g_strdup(value);
  g_free(self->values[option]);
  self->values[option] = copy;
  if (copy && (option == OPTION_OPEN_LAST || option == OPTION_EXACT_LAST))
    g_clear_pointer(&self->values[option == OPTION_OPEN_LAST ? OPTION_EXACT_LAST : OPTION_OPEN_LAST], g_free);
}

gboolean reading_options_equal(const ReadingOptions *self, const ReadingOptions *other) {
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++)
    if (g_strcmp0(self->values[option], other->values[option]) != 0)
      return FALSE;
  return TRUE;
}

gboolean reading_options_give_same_cells(const ReadingOptions *self, const ReadingOptions *other) {
  for (int i = 0; i <= OPTION_DECIMAL; i++)
    if (g_strcmp0(self->values[i], other->values[i]) != 0)
      return FALSE;
  return TRUE;
}

void notice_offer_reading(Notice *notice, ReadingOption option, const char *value) {
  notice_offer(notice, reading_option_info[option].name, value);
}
