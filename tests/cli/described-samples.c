/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/described-samples.h"

json_t *describe_samples(const char *call, const char *attribute) {
  return parse_json(run("unseen-cli effects %s --by '%s' --json", call, attribute));
}

const char *values_of(const char *call, const char *attribute) {
  json_t *samples = node_at(describe_samples(call, attribute), "samples");
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < query_length(samples); i++) {
    json_t *sample = query_element(samples, i);
    json_t *value = query_member(node_at(sample, "attributes"), attribute);

    g_string_append_printf(text, "%s%s=", i > 0 ? " " : "", text_at(sample, "sample"));
    if (json_is_number(value))
      g_string_append_printf(text, "%g", query_number(value));
    else
      g_string_append(text, query_text(value));
  }

  return keep(g_string_free(text, FALSE));
}

static json_t *fit_each(const char *call) {
  return parse_json(run("unseen-cli fit %s --per-sample --draws 0 --json", call));
}

const char *reading_notice(const char *call, const char *code) {
  static const char *const lists[] = {"reading.warnings", "reading.notes"};
  json_t *root = fit_each(call);

  for (guint list = 0; list < G_N_ELEMENTS(lists); list++) {
    json_t *notices = node_at(root, lists[list]);

    for (guint i = 0; i < query_length(notices); i++) {
      if (g_str_equal(text_at(query_element(notices, i), "code"), code))
        return text_at(query_element(notices, i), "message");
    }
  }

  return "";
}

const char *sample_names(const char *call) {
  json_t *results = node_at(fit_each(call), "results");
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < query_length(results); i++) {
    const char *name = text_at(query_element(results, i), "sample");

    if (!g_str_equal(name, "pooled"))
      g_string_append_printf(names, "%s%s", names->len > 0 ? "|" : "", name);
  }

  return keep(g_string_free(names, FALSE));
}
