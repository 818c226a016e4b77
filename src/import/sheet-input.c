/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/sheet-input.h"

#include "import/cells/marks.h"
#include "import/check/unused-choices.h"
#include "import/marked.h"
#include "import/reading/corrected-table.h"
#include "import/reading/corrections.h"
#include "import/stages.h"

#include <glib/gi18n.h>

Input *input_ref(Input *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return g_atomic_rc_box_acquire(self);
}

static void input_clear(gpointer data) {
  Input *self = data;

  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_pointer(&self->ungrouped, dataset_unref);
  g_clear_pointer(&self->described, dataset_unref);
  g_clear_pointer(&self->sample_table, sheet_match_free);
  g_clear_pointer(&self->species, species_map_free);
  g_clear_pointer(&self->ledger, ledger_free);
  g_clear_pointer(&self->candidates, g_array_unref);
  g_clear_error(&self->refusal);

  /* Of the reading of several parts, only the notices are its own. */
  if (self->parts)
    g_ptr_array_unref(self->reading.notices);
  else
    reading_clear(&self->reading);

  g_clear_pointer(&self->parts, g_ptr_array_unref);
  reading_options_clear(&self->options);

  g_clear_pointer(&self->marks_view, marks_view_free);
  g_clear_pointer(&self->corrected, cell_table_free);
  g_clear_pointer(&self->corrections, g_array_unref);
  document_unref(self->document);
  source_unref(self->source);
}

void input_unref(Input *self) {
  g_return_if_fail(self != NULL);

  g_atomic_rc_box_release_full(self, input_clear);
}

Input *sheet_input_new(Document *document, const ReadingOptions *options) {
  Input *self = g_atomic_rc_box_new0(Input);

  self->document = document_ref(document);
  self->source = source_ref(document->source);
  reading_options_copy(&self->options, options);

  return self;
}

static void run_stages(Input *self, const CellTable *table, Progress *progress) {
  Attempt attempt = {.separator = self->document->separator, .progress = progress};
  reading_init(&attempt.reading, table, &self->options);
  attempt.reading.reads_marks = self->marks_view != NULL;

  stages_run(&attempt);
  notices_add_copies(attempt.reading.notices, self->document->notices);
  unused_choices_warn_of_document(self->document, &self->options, attempt.reading.notices);

  self->reading = attempt.reading;
  self->refusal = attempt.refusal;
  self->dataset = attempt.dataset;
  self->candidates = attempt.candidates;
}

/* @table is the document's own, or a corrected one. */
static Input *read_cells(Document *document, const CellTable *table, const ReadingOptions *options,
                         Progress *progress) {
  g_autoptr(Input) plain = sheet_input_new(document, options);
  run_stages(plain, table, progress);

  CellTable *marks_view = progress_is_cancelled(progress) ? NULL : marked_view_new(plain);
  if (!marks_view)
    return g_steal_pointer(&plain);

  g_autoptr(Input) marked = sheet_input_new(document, options);
  marked->marks_view = marks_view;
  run_stages(marked, marks_view, progress);

  if (marked_is_better(marked, plain))
    return g_steal_pointer(&marked);

  return g_steal_pointer(&plain);
}

static void note_corrections(Input *self) {
  guint count = self->corrections->len;
  g_autofree char *list = corrections_describe(self->corrections, self->document->table);

  notices_note(self->reading.notices, "corrections",
               ngettext("%1$u cell was corrected: %2$s.", "%1$u cells were corrected: %2$s.", count), count,
               list);
}

static Input *read_corrected(Document *document, const ReadingOptions *options, Progress *progress,
                             GError **error) {
  g_autoptr(GArray) corrections = corrections_parse(options->values[OPTION_CORRECT]);
  CellTable *table = corrected_table_new(document->table, corrections, progress, error);
  if (!table)
    return NULL;

  Input *self = read_cells(document, table, options, progress);
  self->corrected = table;
  self->corrections = g_steal_pointer(&corrections);

  if (!document->source->is_typed)
    note_corrections(self);

  return self;
}

Input *sheet_input_read(Document *document, const ReadingOptions *options, Progress *progress,
                        GError **error) {
  g_return_val_if_fail(document != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  if (options->values[OPTION_CORRECT])
    return read_corrected(document, options, progress, error);

  return read_cells(document, document->table, options, progress);
}
