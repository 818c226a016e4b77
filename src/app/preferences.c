/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/preferences.h"

#include "analysis/setting-text.h"
#include "base/platform.h"
#include "config.h"

enum {
  RECENT_FILES = 6,
  REMEMBERED_READINGS = 200
};

/* Stored among a file's reading choices. The last is a URI. */
#define SHAPE_KEY "shape"
#define BOOKMARKS_KEY "bookmarks"
#define SAMPLE_TABLE_KEY "sample-table"

/* The one beside the program, or else in the folder where it was installed; or NULL. */
static GSettingsSchema *find_schema(void) {
  g_autofree char *built = platform_find_beside_program("data/gschemas.compiled");
  g_autofree char *folder = built ? g_path_get_dirname(built) : platform_locate_installed(SCHEMADIR);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();

  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);
  if (!own)
    return NULL;

  return g_settings_schema_source_lookup(own, APP_ID, TRUE);
}

GSettings *preferences_open(void) {
  g_autoptr(GSettingsSchema) schema = find_schema();
  if (!schema)
    return g_settings_new(APP_ID);

  return g_settings_new_full(schema, NULL, NULL);
}

static Settings window_defaults(void) {
  Settings settings = settings_default();

  settings.bootstrap = DEFAULT_BOOTSTRAP;

  return settings;
}

Settings preferences_get_analysis(GSettings *preferences) {
  Settings settings = window_defaults();

  g_return_val_if_fail(G_IS_SETTINGS(preferences), settings);

  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "analysis");
  for (guint i = 0; i < n_settings; i++) {
    const Setting *setting = &setting_schema[i];
    const char *value;

    if (g_variant_lookup(stored, setting->name, "&s", &value))
      setting_parse(setting, value, &settings, NULL);
  }

  return settings;
}

void preferences_set_analysis(GSettings *preferences, const Settings *settings) {
  g_return_if_fail(G_IS_SETTINGS(preferences));
  g_return_if_fail(settings != NULL);

  Settings defaults = window_defaults();
  GVariantBuilder changed;
  g_variant_builder_init(&changed, G_VARIANT_TYPE("a{ss}"));

  for (guint i = 0; i < n_settings; i++) {
    const Setting *setting = &setting_schema[i];
    if (setting->suits_one_file || !setting_differs(setting, settings, &defaults))
      continue;

    g_autofree char *value = setting_spell(setting, settings);
    g_variant_builder_add(&changed, "{ss}", setting->name, value);
  }

  g_settings_set(preferences, "analysis", "a{ss}", &changed);
}

/* The key "readings" is a list of entries, the newest first. Each is a file's URI and its choices by name. */

static gboolean entry_is_of(GVariant *entry, const char *uri) {
  const char *own_uri;

  g_variant_get_child(entry, 0, "&s", &own_uri);

  return g_str_equal(own_uri, uri);
}

static void recall_sample_table(ReadingOptions *options, const char *uri) {
  g_autoptr(GFile) file = g_file_new_for_uri(uri);
  g_autoptr(Source) source = source_new_for_file(file);

  reading_options_set_sample_table(options, source);
}

static Landmarks read_entry(GVariant *entry, ReadingOptions *options) {
  g_autoptr(GVariant) choices = g_variant_get_child_value(entry, 1);
  const char *shape = NULL;
  const char *bookmarks = NULL;

  for (gsize i = 0; i < g_variant_n_children(choices); i++) {
    const char *name;
    const char *value;

    g_variant_get_child(choices, i, "{&s&s}", &name, &value);
    if (g_str_equal(name, SHAPE_KEY))
      shape = value;
    else if (g_str_equal(name, BOOKMARKS_KEY))
      bookmarks = value;
    else if (g_str_equal(name, SAMPLE_TABLE_KEY))
      recall_sample_table(options, value);
    else
      reading_options_parse(options, name, value, NULL);
  }

  return (Landmarks){.shape = g_strdup(shape), .bookmarks = bookmarks ? bookmarks_parse(bookmarks) : NULL};
}

/* The result is floating. */
static GVariant *new_entry(const char *uri, const ReadingOptions *options, const Landmarks *landmarks) {
  GVariantBuilder choices;
  g_variant_builder_init(&choices, G_VARIANT_TYPE("a{ss}"));

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (options->values[option])
      g_variant_builder_add(&choices, "{ss}", reading_option_info[option].name, options->values[option]);
  }
  g_variant_builder_add(&choices, "{ss}", SHAPE_KEY, landmarks->shape);

  if (landmarks->bookmarks) {
    g_autofree char *text = bookmarks_spell(landmarks->bookmarks);

    g_variant_builder_add(&choices, "{ss}", BOOKMARKS_KEY, text);
  }

  if (options->sample_table && options->sample_table->file) {
    g_autofree char *table_uri = g_file_get_uri(options->sample_table->file);

    g_variant_builder_add(&choices, "{ss}", SAMPLE_TABLE_KEY, table_uri);
  }

  return g_variant_new("(sa{ss})", uri, &choices);
}

Landmarks preferences_get_reading(GSettings *preferences, GFile *file, ReadingOptions *options) {
  g_return_val_if_fail(G_IS_SETTINGS(preferences), (Landmarks){0});
  g_return_val_if_fail(G_IS_FILE(file), (Landmarks){0});
  g_return_val_if_fail(options != NULL, (Landmarks){0});

  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "readings");
  g_autofree char *uri = g_file_get_uri(file);

  for (gsize i = 0; i < g_variant_n_children(stored); i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(stored, i);

    if (entry_is_of(entry, uri))
      return read_entry(entry, options);
  }

  return (Landmarks){0};
}

void preferences_set_reading(GSettings *preferences, GFile *file, const ReadingOptions *options,
                             const Landmarks *landmarks) {
  g_return_if_fail(G_IS_SETTINGS(preferences));
  g_return_if_fail(G_IS_FILE(file));
  g_return_if_fail(options != NULL);
  g_return_if_fail(landmarks != NULL && landmarks->shape != NULL);

  const ReadingOptions none = {0};
  g_autofree char *uri = g_file_get_uri(file);
  GVariantBuilder entries;

  g_variant_builder_init(&entries, G_VARIANT_TYPE("a(sa{ss})"));
  if (!reading_options_equal(options, &none))
    g_variant_builder_add_value(&entries, new_entry(uri, options, landmarks));

  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "readings");
  gsize n_older = MIN(g_variant_n_children(stored), REMEMBERED_READINGS - 1);
  for (gsize i = 0; i < n_older; i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(stored, i);

    if (!entry_is_of(entry, uri))
      g_variant_builder_add_value(&entries, entry);
  }

  g_settings_set(preferences, "readings", "a(sa{ss})", &entries);
}

void preferences_add_recent(GSettings *preferences, GFile *file) {
  g_return_if_fail(G_IS_SETTINGS(preferences));
  g_return_if_fail(G_IS_FILE(file));

  g_auto(GStrv) stored = g_settings_get_strv(preferences, "recent-files");
  g_autofree char *uri = g_file_get_uri(file);
  const char *recent[RECENT_FILES + 1] = {uri};
  guint n_recent = 1;

  for (guint i = 0; stored[i] && n_recent < RECENT_FILES; i++) {
    if (g_str_equal(stored[i], uri))
      continue;

    recent[n_recent] = stored[i];
    n_recent++;
  }

  g_settings_set_strv(preferences, "recent-files", recent);
}

FigureSize preferences_get_figure_size(GSettings *preferences, const FigureOptions *options) {
  FigureSize size = {0};

  g_return_val_if_fail(G_IS_SETTINGS(preferences), size);

  if (figure_options_have_size(options))
    return figure_options_size(options);

  size.width_mm = g_settings_get_double(preferences, "export-width");
  size.dpi = g_settings_get_double(preferences, "export-dpi");

  double height = g_settings_get_double(preferences, "export-height");
  if (height > 0)
    size.height_mm = MAX(height, MIN_FIGURE_MM);

  return size;
}

void preferences_set_figure_size(GSettings *preferences, FigureSize size) {
  g_return_if_fail(G_IS_SETTINGS(preferences));

  g_settings_set_double(preferences, "export-width", size.width_mm);
  g_settings_set_double(preferences, "export-height", size.height_mm);
  g_settings_set_double(preferences, "export-dpi", size.dpi);
}
