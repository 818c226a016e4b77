/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-document.h"

#include "config.h"
#include "export/explanation.h"
#include "export/json-text.h"
#include "export/taken.h"
#include "import/input-list.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  SCHEMA = 1
};

void json_set_number(JsonBuilder *builder, const char *name, double value) {
  json_builder_add_double_value(json_builder_set_member_name(builder, name), value);
}

void json_set_count(JsonBuilder *builder, const char *name, gint64 value) {
  json_builder_add_int_value(json_builder_set_member_name(builder, name), value);
}

void json_set_count_unless_zero(JsonBuilder *builder, const char *name, gint64 value) {
  if (value != 0)
    json_set_count(builder, name, value);
  else
    json_set_number(builder, name, NAN);
}

void json_set_flag(JsonBuilder *builder, const char *name, gboolean value) {
  json_builder_add_boolean_value(json_builder_set_member_name(builder, name), value);
}

void json_set_text(JsonBuilder *builder, const char *name, const char *value) {
  if (value)
    json_builder_add_string_value(json_builder_set_member_name(builder, name), value);
  else
    json_set_number(builder, name, NAN);
}

void json_begin_object(JsonBuilder *builder, const char *name) {
  json_builder_begin_object(json_builder_set_member_name(builder, name));
}

void json_begin_array(JsonBuilder *builder, const char *name) {
  json_builder_begin_array(json_builder_set_member_name(builder, name));
}

void json_set_notices(JsonBuilder *builder, const char *name, const GPtrArray *notices, gboolean warnings) {
  json_begin_array(builder, name);
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    if (notice->is_warning != warnings)
      continue;
    g_autofree char *message = notice_for_command_line(notice), *flag = notice_flag(notice);
    json_builder_begin_object(builder);
    json_set_text(builder, "code", notice->code);
    json_set_text(builder, "message", message);
    json_set_text(builder, "option", flag);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

void json_set_texts(JsonBuilder *builder, const char *name, const GPtrArray *texts) {
  json_begin_array(builder, name);
  for (guint i = 0; i < texts->len; i++)
    json_builder_add_string_value(builder, texts->pdata[i]);
  json_builder_end_array(builder);
}

static void set_taken(JsonBuilder *builder, const Input *input) {
  static const char *const names[N_TAKEN] = {"species", "abundances", "counts", "samples"};
  json_begin_object(builder, "taken");
  for (TakenPart part = 0; part < N_TAKEN; part++) {
    g_auto(Taken) taken;
    taken_init(&taken, input, part);
    if (taken.n_columns == 0) {
      json_set_text(builder, names[part], NULL);
      continue;
    }
    json_begin_object(builder, names[part]);
    json_set_text(builder, "columns", taken.columns);
    json_set_flag(builder, "in_header", taken.is_in_header);
    json_set_texts(builder, "headings", taken.headings);
    json_set_texts(builder, "examples", taken.examples);
    json_builder_end_object(builder);
  }
  json_builder_end_object(builder);
}

static void add_candidate(JsonBuilder *builder, const Candidate *candidate) {
  const Verdict *verdict = &candidate->verdict;
  json_builder_begin_object(builder);
  json_set_text(builder, "layout", candidate->layout->name);
  json_set_count(builder, "score", (gint64)round(verdict->score));
  json_set_text(builder, "rule", verdict->rule.name);
  json_set_text(builder, "reason", _(verdict->rule.reason));
  json_set_text(builder, "clue", verdict->clue.name);
  json_set_text(builder, "fate", explanation_fate_name(candidate->fate));
  json_set_text(builder, "failure", candidate->failure);
  json_builder_end_object(builder);
}

static void set_explanation(JsonBuilder *builder, const Input *input) {
  json_begin_object(builder, "explanation");
  json_begin_array(builder, "candidates");
  for (guint i = 0; input->candidates && i < input->candidates->len; i++)
    add_candidate(builder, &g_array_index(input->candidates, Candidate, i));
  json_begin_array(json_builder_end_array(builder), "roles");
  g_autoptr(GArray) decisions = explanation_decisions(&input->reading);
  for (guint i = 0; i < decisions->len; i++) {
    const Decision *decision = &g_array_index(decisions, Decision, i);
    json_builder_begin_object(builder);
    json_set_text(builder, decision->of_rows ? "lines" : "columns", decision->places);
    json_set_text(builder, "role", decision->role);
    json_set_text(builder, "rule", decision->rule->name);
    json_set_text(builder, "reason", _(decision->rule->reason));
    json_builder_end_object(builder);
  }
  json_builder_end_object(json_builder_end_array(builder));
}

static void set_reading(JsonBuilder *builder, const Input *input, gboolean explains) {
  const Document *document = input->document;
  json_begin_object(builder, "reading");
  json_set_text(builder, "layout", input->reading.layout->name);
  json_set_text(builder, "data", input->dataset->kind == DATA_INCIDENCE ? "incidence" : "abundance");
  json_set_count(builder, "samples", dataset_n_samples(input->dataset));
  json_set_text(builder, "sheet", document_sheet_name(document));
  json_set_notices(builder, "warnings", input->reading.notices, TRUE);
  json_set_notices(builder, "notes", input->reading.notices, FALSE);
  set_taken(builder, input);
  if (explains)
    set_explanation(builder, input);
  json_builder_end_object(builder);
}

JsonBuilder *json_begin_document(const Request *request) {
  const Settings *settings = &request->settings;
  JsonBuilder *builder = json_builder_begin_object(json_builder_new());
  json_set_count(builder, "schema", SCHEMA);
  json_set_text(builder, "version", UNSEEN_VERSION);
  if (request->dataset)
    set_reading(builder, input_list_first(request->inputs), request->explains_reading);
  json_begin_object(builder, "settings");
  json_set_number(builder, "level", settings->level);
  json_set_count(builder, "draws", settings->draws);
  json_set_count(builder, "seed", (gint64)settings->seed);
  json_set_count_unless_zero(builder, "cutoff", settings->cutoff);
  json_set_count_unless_zero(builder, "from", settings->fit_from);
  json_set_text(builder, "model", request->model);
  return builder;
}

static char *finish(JsonBuilder *builder) {
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(builder));
  g_object_unref(builder);
  GString *text = g_string_new(NULL);
  json_text_append(text, root);
  return g_string_free(text, FALSE);
}

void json_write_up_to_list(FILE *stream, JsonBuilder *builder, const char *name) {
  g_autofree char *head = finish(builder);
  fprintf(stream, "%.*s,\n\"%s\":[", (int)strlen(head) - 1, head, name);
}

void json_write_item(FILE *stream, JsonBuilder *builder, guint index, guint count) {
  g_autofree char *item = finish(builder);
  fprintf(stream, "\n%s%s", item, index + 1 < count ? "," : "");
}
