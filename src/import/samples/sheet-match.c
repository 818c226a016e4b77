/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/sheet-match.h"

#include <glib/gi18n.h>

enum {
  MOST_SHEETS_TRIED = 16
};

typedef struct {
  const Dataset *dataset;
  const Document *counts;
  const ReadingOptions *options;
  Progress *progress;
} Matching;

gboolean sheet_match_is_wanted(const ReadingOptions *options) {
  g_return_val_if_fail(options != NULL, FALSE);

  return options->sample_table || options->values[OPTION_SAMPLE_SHEET];
}

void sheet_match_free(SheetMatch *self) {
  g_return_if_fail(self != NULL);

  found_key_clear(&self->key);
  sample_columns_clear(&self->columns);
  sample_sheet_free(self->sheet);
  g_free(self);
}

/* The other options are about the file of counts, so this one's content decides. */
static Document *load_sheet(const Matching *self, Source *source, guint default_sheet, GError **error) {
  ReadingOptions borrowed = {.values[OPTION_SHEET] = self->options->values[OPTION_SAMPLE_SHEET]};

  return document_load(source, &borrowed, default_sheet, NULL, job_new(self->progress, 1), error);
}

static SheetMatch *match_document(const Matching *self, Document *document, GError **error) {
  const char *key = self->options->values[OPTION_SAMPLE_KEY];
  g_autoptr(SampleSheet) sheet = sample_sheet_new(document, self->options->sample_table != NULL);

  g_autoptr(GArray) chosen = key ? sample_sheet_find_columns(sheet, key, error) : NULL;
  if (key && !chosen)
    return NULL;

  SheetMatch *match = g_new0(SheetMatch, 1);
  match->sheet = g_steal_pointer(&sheet);
  match->columns = sample_columns_read(match->sheet, self->options);
  match->key = key_search(self->dataset, match->sheet, match->columns.whole, chosen);

  return match;
}

/* The workbook of counts may be given as the sample table too, and its counts name every sample. */
static gboolean holds_counts(const Matching *self, const Document *document) {
  const Document *counts = self->counts;

  return g_str_equal(document->source->name, counts->source->name) && document->sheet == counts->sheet &&
         document->table->n_rows == counts->table->n_rows;
}

static double merit_of(const Matching *self, const SheetMatch *match) {
  if (!match)
    return -2;

  return holds_counts(self, match->sheet->document) ? -1 : match->key.score;
}

/* A sheet that cannot be read, or lacks the key, is passed over. If all are, the first says why. */
static SheetMatch *match_best_sheet(const Matching *self, Document *first, GError **error) {
  g_autoptr(GError) first_error = NULL;
  SheetMatch *best = match_document(self, first, &first_error);
  guint n_sheets = first->sheets ? MIN(first->sheets->len, MOST_SHEETS_TRIED) : 1;

  for (guint sheet = 1; sheet < n_sheets && !progress_is_cancelled(self->progress); sheet++) {
    g_autoptr(Document) document = load_sheet(self, first->source, sheet, NULL);
    g_autoptr(SheetMatch) next = document ? match_document(self, document, NULL) : NULL;

    if (merit_of(self, next) > merit_of(self, best)) {
      g_clear_pointer(&best, sheet_match_free);
      best = g_steal_pointer(&next);
    }
  }

  if (!best)
    g_propagate_error(error, g_steal_pointer(&first_error));

  return best;
}

SheetMatch *sheet_match_new(const Dataset *dataset, const Document *counts, const ReadingOptions *options,
                            Progress *progress, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(counts != NULL, NULL);
  g_return_val_if_fail(sheet_match_is_wanted(options), NULL);

  Matching self = {.dataset = dataset, .counts = counts, .options = options, .progress = progress};
  Source *source = options->sample_table ? options->sample_table : counts->source;

  g_autoptr(Document) first = load_sheet(&self, source, 0, error);
  if (!first) {
    g_prefix_error(error, _("The sample table in “%s” could not be read. "), source->name);
    return NULL;
  }

  if (options->values[OPTION_SAMPLE_SHEET])
    return match_document(&self, first, error);

  return match_best_sheet(&self, first, error);
}
