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

/* In Darwin Core, a survey is an event too, whose plots or visits name it as their parent. */
static void mark_parents(SheetMatch *self) {
  const Attribute *parents = attributes_find(self->columns.whole, "parentEventID");
  KeyMatch *match = self->key.match;
  if (!parents || !match)
    return;

  g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint level = 0; level < parents->levels->len; level++)
    g_hash_table_add(names, parents->levels->pdata[level]);

  const Attribute *events = attributes_find(self->columns.whole, "eventID");
  for (guint row = 0; row < match->row_keys->len; row++) {
    const char *name = events ? attribute_written_value(events, row).text : match->row_keys->pdata[row];

    if (match->fates[row] == ROW_HAS_NO_SAMPLE && name && g_hash_table_contains(names, name))
      match->fates[row] = ROW_IS_PARENT;
  }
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
  match->key = key_search(self->dataset, match->sheet, match->columns.whole, chosen, self->progress);
  mark_parents(match);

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

SheetMatch *sheet_match_new_for_events(const Dataset *dataset, const Document *counts,
                                       const ReadingOptions *options, Progress *progress) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(counts != NULL, NULL);

  if (counts->events_sheet == NO_INDEX)
    return NULL;

  Matching self = {.dataset = dataset, .counts = counts, .options = options, .progress = progress};
  const ReadingOptions borrowed = {.values[OPTION_SHEET] = counts->sheets->pdata[counts->events_sheet]};

  g_autoptr(Document) events = document_load(counts->source, &borrowed, 0, NULL, job_new(progress, 1), NULL);
  g_autoptr(SheetMatch) match = events ? match_document(&self, events, NULL) : NULL;

  /* With several events to a sample, the first does not speak for all. */
  const KeyMatch *key = match ? match->key.match : NULL;
  if (!key || key->share_distinct < 1)
    return NULL;

  match->is_of_events = TRUE;
  return g_steal_pointer(&match);
}
