/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-document.h"

#include "config.h"
#include "export/explanation.h"
#include "export/taken.h"
#include "import/input.h"
#include "import/join/input-part.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  SCHEMA = 1
};

static void add_notice(json_t *array, const Notice *notice) {
  g_autofree char *message = notice_for_command_line(notice);
  g_autofree char *flag = notice_flag(notice);
  json_t *object = tree_add_object(array);

  tree_set_text(object, "code", notice->code);
  tree_set_text(object, "message", message);
  tree_set_text(object, "option", flag);
  if (notice->outcome)
    tree_set_text(object, "gives", notice->outcome);
}

static void add_notices(json_t *array, const GPtrArray *notices, gboolean are_warnings) {
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning == are_warnings)
      add_notice(array, notice);
  }
}

void tree_set_warnings(json_t *object, const GPtrArray *notices) {
  add_notices(tree_set_array(object, "warnings"), notices, TRUE);
}

static void set_notes(json_t *object, const GPtrArray *notices) {
  add_notices(tree_set_array(object, "notes"), notices, FALSE);
}

static void set_taken_part(json_t *parent, const char *name, const Taken *taken) {
  if (taken->n_columns == 0) {
    tree_set_null(parent, name);
    return;
  }

  json_t *object = tree_set_object(parent, name);
  tree_set_text(object, "columns", taken->columns);
  tree_set_flag(object, "in_header", taken->is_in_header);
  tree_set_texts(object, "headings", taken->headings);
  tree_set_texts(object, "examples", taken->examples);
}

static void set_taken(json_t *reading, const Input *input) {
  static const char *const names[N_TAKEN] = {
      [TAKEN_SPECIES] = "species",
      [TAKEN_ABUNDANCES] = "abundances",
      [TAKEN_COUNTS] = "counts",
      [TAKEN_SAMPLES] = "samples",
  };
  json_t *object = tree_set_object(reading, "taken");

  for (TakenPart part = 0; part < N_TAKEN; part++) {
    g_auto(Taken) taken;

    taken_init(&taken, input, part);
    set_taken_part(object, names[part], &taken);
  }
}

static void set_ledger_side(json_t *ledger, const char *name, const LedgerSide *side) {
  json_t *object = tree_set_object(ledger, name);
  tree_set_count(object, "total", (gint64)side->total);
  tree_set_count(object, "counted", (gint64)side->counted);

  json_t *left_out = tree_set_array(object, "left_out");
  for (guint i = 0; i < side->left_out->len; i++) {
    const LedgerEntry *entry = &g_array_index(side->left_out, LedgerEntry, i);
    json_t *item = tree_add_object(left_out);

    tree_set_count(item, "count", (gint64)entry->count);
    tree_set_text(item, "rule", entry->rule->name);
    tree_set_text(item, "reason", _(entry->rule->reason));
  }
}

static void set_ledger(json_t *reading, const Ledger *ledger) {
  json_t *object = tree_set_object(reading, "ledger");

  set_ledger_side(object, "rows", &ledger->rows);
  set_ledger_side(object, "columns", &ledger->columns);
}

static void add_candidate(json_t *array, const Candidate *candidate) {
  const Verdict *verdict = &candidate->verdict;
  json_t *object = tree_add_object(array);

  tree_set_text(object, "layout", candidate->layout->name);
  tree_set_count(object, "score", (gint64)round(verdict->score));
  tree_set_text(object, "rule", verdict->rule.name);
  tree_set_text(object, "reason", _(verdict->rule.reason));
  tree_set_text(object, "clue", verdict->clue.name);
  tree_set_text(object, "fate", explanation_fate_name(candidate->fate));
  tree_set_text(object, "failure", candidate->failure);
}

static void add_decision(json_t *array, const Decision *decision) {
  json_t *object = tree_add_object(array);

  tree_set_text(object, decision->of_rows ? "lines" : "columns", decision->places);
  tree_set_text(object, "role", decision->role);
  tree_set_text(object, "rule", decision->rule->name);
  tree_set_text(object, "reason", _(decision->rule->reason));
}

static void set_explanation(json_t *reading, const Input *input) {
  json_t *object = tree_set_object(reading, "explanation");

  json_t *candidates = tree_set_array(object, "candidates");
  guint n_candidates = input->candidates ? input->candidates->len : 0;
  for (guint i = 0; i < n_candidates; i++)
    add_candidate(candidates, &g_array_index(input->candidates, Candidate, i));

  json_t *roles = tree_set_array(object, "roles");
  g_autoptr(GArray) decisions = explanation_decisions(&input->reading);
  for (guint i = 0; i < decisions->len; i++)
    add_decision(roles, &g_array_index(decisions, Decision, i));
}

static void set_parts(json_t *reading, const GPtrArray *parts) {
  json_t *array = tree_set_array(reading, "parts");

  for (guint i = 0; i < parts->len; i++) {
    const InputPart *part = input_part_at(parts, i);
    json_t *object = tree_add_object(array);

    tree_set_text(object, "name", part->name);
    tree_set_flag(object, "counted", input_part_is_joined(part));
    tree_set_text(object, "layout", part->input->dataset ? part->input->reading.layout->name : NULL);
  }
}

static void set_reading(json_t *head, const Input *input, gboolean explains) {
  json_t *object = tree_set_object(head, "reading");

  tree_set_text(object, "layout", input->reading.layout->name);
  tree_set_text(object, "data", input->dataset->kind == DATA_INCIDENCE ? "incidence" : "abundance");
  tree_set_count(object, "samples", dataset_n_samples(input->dataset));
  tree_set_text(object, "sheet",
                input->parts ? input->options.values[OPTION_SHEET] : document_sheet_name(input->document));
  if (input->parts)
    set_parts(object, input->parts);

  tree_set_warnings(object, input->reading.notices);
  set_notes(object, input->reading.notices);
  set_taken(object, input);
  set_ledger(object, input->ledger);

  if (explains)
    set_explanation(object, input);
}

static void set_settings(json_t *head, const Request *request) {
  const Settings *settings = &request->settings;
  json_t *object = tree_set_object(head, "settings");

  tree_set_number(object, "level", settings->level);
  tree_set_count(object, "draws", settings->draws);
  tree_set_count(object, "seed", (gint64)settings->seed);
  tree_set_count_unless_zero(object, "cutoff", settings->cutoff);
  tree_set_count_unless_zero(object, "from", settings->fit_from);
  tree_set_text(object, "model", request->model);
}

json_t *head_new(const Request *request) {
  g_return_val_if_fail(request != NULL, NULL);

  json_t *head = tree_new_object();
  tree_set_count(head, "schema", SCHEMA);
  tree_set_text(head, "version", UNSEEN_VERSION);

  if (request->dataset)
    set_reading(head, request->input, request->explains_reading);
  set_settings(head, request);

  return head;
}

json_t *head_get_settings(json_t *head) {
  return json_object_get(head, "settings");
}

Listing listing_begin(FILE *stream, json_t *head, const char *name) {
  g_autoptr(GString) line = g_string_new(NULL);

  /* Without its closing brace, which listing_end() writes. */
  tree_spell(line, head);
  g_string_truncate(line, line->len - 1);
  fprintf(stream, "%s,\n\"%s\":[", line->str, name);

  return (Listing){.stream = stream};
}

void listing_add(Listing *self, json_t *item) {
  g_autoptr(GString) line = g_string_new(self->has_items ? ",\n" : "\n");

  tree_spell(line, item);
  fputs(line->str, self->stream);
  self->has_items = TRUE;
}

void listing_end(Listing *self) {
  fputs("]}\n", self->stream);
}
