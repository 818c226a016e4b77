/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/saved-analysis.h"

#include "export/saved-format.h"

enum {
  HEAD_BYTES = 256
};

SavedFields *saved_fields_ref(SavedFields *self) {
  return json_object_ref(self);
}

void saved_fields_unref(SavedFields *self) {
  json_object_unref(self);
}

gboolean saved_analysis_is_name(const char *name) {
  g_autofree char *lower = g_ascii_strdown(name, -1);
  return g_str_has_suffix(lower, SAVED_ANALYSIS_SUFFIX);
}

gboolean saved_analysis_recognises(const Source *source) {
  if (saved_analysis_is_name(source->name))
    return TRUE;
  char head[HEAD_BYTES + 1] = {0};
  gint64 size;
  g_autoptr(GInputStream) stream = source_open(source, &size, NULL);
  return stream && g_input_stream_read_all(stream, head, HEAD_BYTES, NULL, NULL, NULL) &&
         g_regex_match_simple("^(\\xef\\xbb\\xbf)?\\s*\\{\\s*\"" SAVED_MARKER_NAME
                              "\"\\s*:\\s*\"" SAVED_MARKER_VALUE "\"",
                              head, G_REGEX_RAW, 0);
}

void saved_analysis_clear(SavedAnalysis *self) {
  g_clear_pointer(&self->sources, g_ptr_array_unref);
  analysis_state_clear(&self->state);
  g_free(self->sample);
  g_strfreev(self->overlaid);
  g_free(self->page);
  g_free(self->figure);
  g_clear_pointer(&self->original, json_object_unref);
  *self = (SavedAnalysis){0};
}
