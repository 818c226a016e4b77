/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Writes a saved analysis, one member to a line. It only reads the original's tree, whose reference counts
 * are not safe to share between threads. */
#include "analysis/setting-text.h"
#include "base/output-file.h"
#include "export/json-text.h"
#include "export/saved-analysis.h"
#include "export/saved-format.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  INDENT = 2,
  /* Whole groups of three, so that the base64 of the chunks can be joined. */
  CHUNK_BYTES = 3 << 14
};

/* An object that is being written. */
typedef struct {
  FILE *stream;
  int depth;
  gboolean has_members;
  JsonObject *original; /* the same object as it was read, or NULL */
  GPtrArray *known;     /* the names of the members that this version decides on, written or not */
} Object;

static void write_node(FILE *stream, JsonNode *node) {
  g_autoptr(GString) text = g_string_new(NULL);
  json_text_append(text, node);
  fputs(text->str, stream);
}

static void write_string(FILE *stream, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), valid);
  write_node(stream, node);
}

static void write_name(Object *self, const char *name) {
  fprintf(self->stream, "%s\n%*s", self->has_members ? "," : "", INDENT * self->depth, "");
  write_string(self->stream, name);
  fputs(": ", self->stream);
  self->has_members = TRUE;
}

static void claim(Object *self, const char *name) {
  g_ptr_array_add(self->known, (gpointer)name);
}

/* These two leave the member out when given NULL. */
static void put_json(Object *self, const char *name, const char *json) {
  claim(self, name);
  if (json) {
    write_name(self, name);
    fputs(json, self->stream);
  }
}

static void put_text(Object *self, const char *name, const char *text) {
  put_json(self, name, text ? "" : NULL);
  if (text)
    write_string(self->stream, text);
}

static JsonObject *original_of(const Object *parent, const char *name) {
  JsonNode *node = parent->original ? json_object_get_member(parent->original, name) : NULL;
  return node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static Object begin_object(Object *parent, const char *name) {
  put_json(parent, name, "{");
  return (Object){parent->stream, parent->depth + 1, FALSE, original_of(parent, name), g_ptr_array_new()};
}

static void keep_if_unknown(JsonObject *original, const char *name, JsonNode *node, gpointer data) {
  Object *self = data;
  if (g_ptr_array_find_with_equal_func(self->known, name, g_str_equal, NULL))
    return;
  write_name(self, name);
  write_node(self->stream, node);
}

static void end_object(Object *self) {
  if (self->original)
    json_object_foreach_member(self->original, keep_if_unknown, self);
  if (self->has_members)
    fprintf(self->stream, "\n%*s", INDENT * (self->depth - 1), "");
  fputc('}', self->stream);
  g_ptr_array_unref(self->known);
}

static void put_reading(Object *root, const ReadingOptions *reading) {
  Object object = begin_object(root, "reading");
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    const ReadingOptionInfo *info = &reading_option_info[option];
    if (info->argument)
      put_text(&object, info->name, reading->values[option]);
    else
      put_json(&object, info->name, reading->values[option] ? "true" : NULL);
  }
  end_object(&object);
}

/* All of them, so that a later change of a default cannot change the result. */
static void put_settings(Object *root, const Settings *settings) {
  static const Settings zeros;
  Object object = begin_object(root, "settings");
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    g_autofree char *text = setting_spell(setting, settings);
    if (setting->placeholder && !setting_differs(setting, settings, &zeros))
      put_json(&object, setting->name, "null");
    else
      put_text(&object, setting->name, text);
  }
  end_object(&object);
}

static void put_edits(Object *figures, const char *name, const FigureOptions *options) {
  if (figure_options_equal(options, &(FigureOptions){0}) && !original_of(figures, name)) {
    claim(figures, name);
    return;
  }
  Object object = begin_object(figures, name);
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    put_text(&object, figure_edit_info[edit].name, options->texts[edit]);
  end_object(&object);
}

static void put_figures(Object *root, const FigureOptions *figures) {
  FigureOptions common = figures[0];
  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
      if (figures[kind].texts[edit] != common.texts[edit])
        common.texts[edit] = NULL;
  Object object = begin_object(root, "figures");
  put_edits(&object, SAVED_ALL_FIGURES, &common);
  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++) {
    FigureOptions own = {0};
    for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
      own.texts[edit] = common.texts[edit] ? NULL : figures[kind].texts[edit];
    put_edits(&object, figure_kinds[kind].name, &own);
  }
  end_object(&object);
}

static void put_names(Object *self, const char *name, char **names) {
  put_json(self, name, names && *names ? "[" : NULL);
  for (; names && *names; names++) {
    write_string(self->stream, *names);
    fputs(names[1] ? ", " : "]", self->stream);
  }
}

static gboolean put_bytes(Object *object, const Source *source, Progress *progress, GError **error) {
  gint64 size, done = 0;
  g_autoptr(GInputStream) stream = source_open(source, &size, error);
  if (!stream)
    return FALSE;
  if (size > (gint64)MOST_SAVED_SOURCE_MB * BYTES_PER_MB)
    return import_refuse(error, IMPORT_ERROR_LIMIT,
                         _("“%s” is larger than the %d MB that a saved analysis can hold. Compress it with "
                           "gzip, and open that file."),
                         source->name, MOST_SAVED_SOURCE_MB);
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  g_autofree guchar *chunk = g_malloc(CHUNK_BYTES);
  put_json(object, "bytes", "\"");
  for (gsize length = CHUNK_BYTES; length == CHUNK_BYTES;) {
    if (!progress_check(progress, error) ||
        !g_input_stream_read_all(stream, chunk, CHUNK_BYTES, &length, NULL, error))
      return FALSE;
    g_autofree char *base64 = g_base64_encode(chunk, length);
    fputs(base64, object->stream);
    g_checksum_update(checksum, chunk, (gssize)length);
    done += (gint64)length;
    progress_set(progress, (double)done / (double)MAX(size, 1));
  }
  fputc('"', object->stream);
  put_text(object, "sha256", g_checksum_get_string(checksum));
  return TRUE;
}

static gboolean put_source(Object *root, const Source *source, Progress *progress, GError **error) {
  Object object = begin_object(root, "source");
  put_text(&object, "name", source->name);
  put_text(&object, "example", source->example);
  put_json(&object, "typed", source->is_typed ? "true" : "false");
  gboolean is_written = put_bytes(&object, source, progress, error);
  end_object(&object);
  return is_written;
}

gboolean saved_analysis_write(const SavedAnalysis *self, const char *path, Progress *progress,
                              GError **error) {
  /* Format 1 holds one source. */
  g_return_val_if_fail(self->sources != NULL && self->sources->len == 1, FALSE);

  const Source *source = self->sources->pdata[0];
  g_autoptr(OutputFile) file = source_check_unchanged(source, error) ? output_file_open(path, error) : NULL;
  if (!file)
    return FALSE;
  Object root = {file->stream, 1, FALSE, self->original, g_ptr_array_new()};
  g_autofree char *format = g_strdup_printf("%d", SAVED_FORMAT);
  fputc('{', file->stream);
  put_text(&root, SAVED_MARKER_NAME, SAVED_MARKER_VALUE);
  put_json(&root, "format", format);
  put_reading(&root, &self->state.reading);
  put_settings(&root, &self->state.settings);
  put_text(&root, "sample", self->sample);
  put_names(&root, "overlaid", self->overlaid);
  put_text(&root, "only", self->state.only);
  put_text(&root, "model", self->state.model);
  put_figures(&root, self->state.figures);
  put_text(&root, "page", self->page);
  put_text(&root, "figure", self->figure);
  /* Last, so that a person can read the rest. */
  gboolean is_written = put_source(&root, source, progress, error);
  end_object(&root);
  fputc('\n', file->stream);
  return is_written && source_check_unchanged(source, error) && output_file_commit(file, error);
}
