/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads a saved analysis. A member that is missing or null is no choice, unless it is needed. */
#include "analysis/setting-text.h"
#include "export/json-strict.h"
#include "export/saved-analysis.h"
#include "export/saved-format.h"
#include "import/examples.h"
#include "import/import-error.h"
#include "import/memory.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  COPIES_WHILE_PARSING = 5
};

static gboolean G_GNUC_PRINTF(2, 3) damaged(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return import_refuse(error, IMPORT_ERROR_FORMAT, _("This saved analysis is damaged: %s."), cause);
}

/* The fault is the file's, so it must not pass for a wrong call. */
static gboolean refuse_value(const char *part, const GError *cause, GError **error) {
  return import_refuse(error, IMPORT_ERROR_FORMAT, _("This saved analysis has a wrong value in “%s”. %s"),
                       part, cause->message);
}

static JsonNode *member(JsonObject *object, const char *name) {
  JsonNode *node = object ? json_object_get_member(object, name) : NULL;
  return node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL;
}

static gboolean holds(JsonNode *node, GType type) {
  return JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == type;
}

static gboolean get_object(JsonObject *object, const char *name, JsonObject **value, GError **error) {
  JsonNode *node = member(object, name);
  *value = node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
  return !node || *value || damaged(error, _("“%s” must be a JSON object"), name);
}

static gboolean get_text(JsonObject *object, const char *name, const char **value, GError **error) {
  JsonNode *node = member(object, name);
  *value = node && holds(node, G_TYPE_STRING) ? json_node_get_string(node) : NULL;
  return !node || *value || damaged(error, _("“%s” must be a text in quotes"), name);
}

static gboolean get_switch(JsonObject *object, const char *name, gboolean *value, GError **error) {
  JsonNode *node = member(object, name);
  *value = node && holds(node, G_TYPE_BOOLEAN) && json_node_get_boolean(node);
  return !node || holds(node, G_TYPE_BOOLEAN) || damaged(error, _("“%s” must be true or false"), name);
}

static gboolean require(JsonObject *object, const char *name, GError **error) {
  return member(object, name) || damaged(error, _("“%s” is missing"), name);
}

static gboolean copy_text(JsonObject *object, const char *name, char **copy, GError **error) {
  const char *text;
  gboolean is_read = get_text(object, name, &text, error);
  *copy = g_strdup(text);
  return is_read;
}

static gboolean check_format(JsonObject *root, GError **error) {
  const char *marker;
  if (!get_text(root, SAVED_MARKER_NAME, &marker, NULL) || g_strcmp0(marker, SAVED_MARKER_VALUE) != 0)
    return import_refuse(error, IMPORT_ERROR_FORMAT, "%s",
                         _("This is not a saved analysis. If it holds data, give it a name that does not end "
                           "in .unseen."));
  if (!require(root, "format", error))
    return FALSE;
  JsonNode *node = member(root, "format");
  gint64 format = holds(node, G_TYPE_INT64) ? json_node_get_int(node) : 0;
  if (format < 1)
    return damaged(error, _("“%s” must be a whole number from 1"), "format");
  return format <= SAVED_FORMAT ||
         import_refuse(
             error, IMPORT_ERROR_FORMAT,
             _("This analysis was saved in format %lld, and this version of Unseen reads formats up "
               "to %d. Open it with a newer version."),
             (long long)format, SAVED_FORMAT);
}

/* --example must give the same data, so an example that has since changed is plain data. */
static gboolean is_example(const char *name, GBytes *bytes) {
  g_autoptr(Source) example = NULL;
  for (guint i = 0; i < N_EXAMPLES && !example; i++)
    example = g_strcmp0(examples[i].name, name) == 0 ? example_open(name) : NULL;
  return example && g_bytes_equal(example->bytes, bytes);
}

static gboolean read_source(SavedAnalysis *self, JsonObject *root, GError **error) {
  JsonObject *object;
  const char *name, *base64, *hash, *example;
  gboolean is_typed;
  if (!require(root, "source", error) || !get_object(root, "source", &object, error) ||
      !require(object, "name", error) || !get_text(object, "name", &name, error) ||
      !require(object, "bytes", error) || !get_text(object, "bytes", &base64, error) ||
      !require(object, "sha256", error) || !get_text(object, "sha256", &hash, error) ||
      !get_text(object, "example", &example, error) || !get_switch(object, "typed", &is_typed, error))
    return FALSE;
  gsize size;
  guchar *data = g_base64_decode(base64, &size);
  g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
  g_autofree char *found = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  if (g_ascii_strcasecmp(found, hash) != 0)
    return damaged(error, "%s", _("its data do not match their SHA-256 checksum"));
  g_autoptr(Source) source = source_new_for_bytes(bytes, name);
  source->is_typed = is_typed;
  source->example = is_example(example, bytes) ? g_strdup(example) : NULL;
  self->sources = source_list_new(source);
  /* They would only take up memory. */
  json_object_remove_member(object, "bytes");
  return TRUE;
}

static gboolean read_reading(ReadingOptions *reading, JsonObject *root, GError **error) {
  JsonObject *object;
  if (!get_object(root, "reading", &object, error))
    return FALSE;
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    const ReadingOptionInfo *info = &reading_option_info[option];
    const char *text = NULL;
    gboolean is_on = FALSE;
    g_autoptr(GError) cause = NULL;
    if (info->argument ? !get_text(object, info->name, &text, error)
                       : !get_switch(object, info->name, &is_on, error))
      return FALSE;
    if ((text || is_on) && !reading_options_parse(reading, info->name, text ? text : "", &cause))
      return refuse_value("reading", cause, error);
  }
  return TRUE;
}

/* A setting is missing from a file that is older than it. */
static gboolean read_settings(Settings *settings, JsonObject *root, GError **error) {
  JsonObject *object;
  *settings = settings_default();
  if (!get_object(root, "settings", &object, error))
    return FALSE;
  for (const Setting *setting = setting_schema; object && setting < setting_schema + n_settings; setting++) {
    const char *text;
    g_autoptr(GError) cause = NULL;
    if (!get_text(object, setting->name, &text, error))
      return FALSE;
    if (text && !setting_parse(setting, text, settings, &cause))
      return refuse_value("settings", cause, error);
    if (!text && setting->placeholder && json_object_has_member(object, setting->name))
      memset(G_STRUCT_MEMBER_P(settings, setting->offset), 0, setting->size);
  }
  return TRUE;
}

static gboolean read_edits(FigureOptions *options, JsonObject *figures, const char *name, GError **error) {
  JsonObject *object;
  if (!get_object(figures, name, &object, error))
    return FALSE;
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++) {
    const char *text;
    g_autoptr(GError) cause = NULL;
    if (!get_text(object, figure_edit_info[edit].name, &text, error))
      return FALSE;
    if (text && !figure_options_set(options, edit, text, &cause))
      return refuse_value("figures", cause, error);
  }
  return TRUE;
}

static gboolean read_figures(FigureOptions *figures, JsonObject *root, GError **error) {
  JsonObject *object;
  FigureOptions common = {0};
  if (!get_object(root, "figures", &object, error) || !read_edits(&common, object, SAVED_ALL_FIGURES, error))
    return FALSE;
  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++) {
    figures[kind] = common;
    if (!read_edits(&figures[kind], object, figure_kinds[kind].name, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_overlaid(SavedAnalysis *self, JsonObject *root, GError **error) {
  JsonNode *node = member(root, "overlaid");
  JsonArray *array = node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
  guint count = array ? json_array_get_length(array) : 0;
  gboolean is_list = !node || (array && count <= MAX_OVERLAID);
  self->overlaid = is_list && count > 0 ? g_new0(char *, count + 1) : NULL;
  for (guint i = 0; is_list && i < count; i++) {
    is_list = holds(json_array_get_element(array, i), G_TYPE_STRING);
    self->overlaid[i] = is_list ? g_strdup(json_array_get_string_element(array, i)) : NULL;
  }
  return is_list || damaged(error, _("“%s” must be a list of at most %d names"), "overlaid", MAX_OVERLAID);
}

static gboolean read_model(char **text, JsonObject *root, GError **error) {
  if (!copy_text(root, "model", text, error))
    return FALSE;
  g_autoptr(GError) cause = NULL;
  g_autoptr(ConvexPmf) model = *text ? model_parse(*text, &cause) : NULL;
  return !*text || model || refuse_value("model", cause, error);
}

static gboolean read_members(SavedAnalysis *self, JsonObject *root, GError **error) {
  AnalysisState *state = &self->state;
  return check_format(root, error) && read_source(self, root, error) &&
         read_reading(&state->reading, root, error) && read_settings(&state->settings, root, error) &&
         read_figures(state->figures, root, error) && read_overlaid(self, root, error) &&
         copy_text(root, "only", &state->only, error) && read_model(&state->model, root, error) &&
         copy_text(root, "sample", &self->sample, error) && copy_text(root, "page", &self->page, error) &&
         copy_text(root, "figure", &self->figure, error);
}

static JsonNode *parse_file(const Source *file, Progress *progress, GError **error) {
  gint64 size;
  g_autoptr(GInputStream) stream = source_open(file, &size, error);
  if (!stream)
    return NULL;
  if (size > (gint64)MOST_SAVED_FILE_MB * BYTES_PER_MB) {
    import_refuse(error, IMPORT_ERROR_LIMIT, _("This saved analysis is larger than the limit of %d MB."),
                  MOST_SAVED_FILE_MB);
    return NULL;
  }
  if (!memory_check((gsize)size * COPIES_WHILE_PARSING, error))
    return NULL;
  g_autofree char *text = g_malloc0(size + 1);
  gsize length;
  if (!g_input_stream_read_all(stream, text, size, &length, progress ? progress->cancellable : NULL, error))
    return NULL;
  g_autoptr(GError) cause = NULL;
  JsonNode *root = json_strict_parse(text, length, &cause);
  if (!root)
    damaged(error, "%s", cause->message);
  return root;
}

gboolean saved_analysis_read(SavedAnalysis *self, const Source *file, Progress *progress, GError **error) {
  g_autoptr(JsonNode) node = parse_file(file, progress, error);
  JsonObject *root = node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
  if (!node || !read_members(self, root, error) || !progress_check(progress, error)) {
    saved_analysis_clear(self);
    return FALSE;
  }
  self->original = json_object_ref(root);
  for (guint i = 0; i < self->sources->len; i++) {
    Source *source = self->sources->pdata[i];
    source->saved_in = file->file ? g_file_get_path(file->file) : NULL;
  }
  return TRUE;
}
