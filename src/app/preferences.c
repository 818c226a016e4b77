/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/preferences.h"

#include "analysis/setting-text.h"
#include "base/platform.h"
#include "config.h"

enum {
  RECENT_FILES = 6,
  REMEMBERED_READINGS = 200
};

/* Stored among a file's reading choices. It is no flag. */
#define SHAPE_KEY "shape"

GSettings *preferences_open(void) {
  g_autofree char *built = platform_find_beside_program("data/gschemas.compiled");
  g_autofree char *folder = built ? g_path_get_dirname(built) : g_strdup(SCHEMADIR);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);
  g_autoptr(GSettingsSchema) schema = own ? g_settings_schema_source_lookup(own, APP_ID, TRUE) : NULL;
  return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(APP_ID);
}

static Settings window_defaults(void) {
  Settings settings = settings_default();
  settings.bootstrap = DEFAULT_BOOTSTRAP;
  return settings;
}

Settings preferences_get_analysis(GSettings *preferences) {
  Settings settings = window_defaults();
  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "analysis");
  for (guint i = 0; i < n_settings; i++) {
    const char *value;
    if (g_variant_lookup(stored, setting_schema[i].name, "&s", &value))
      setting_parse(&setting_schema[i], value, &settings, NULL);
  }
  return settings;
}

void preferences_set_analysis(GSettings *preferences, const Settings *settings) {
  Settings defaults = window_defaults();
  GVariantBuilder builder;
  g_variant_builder_init(&builder, G_VARIANT_TYPE("a{ss}"));
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    g_autofree char *value = setting_spell(setting, settings);
    if (setting_differs(setting, settings, &defaults) && !setting->suits_one_file)
      g_variant_builder_add(&builder, "{ss}", setting->name, value);
  }
  g_settings_set(preferences, "analysis", "a{ss}", &builder);
}

char *preferences_get_reading(GSettings *preferences, GFile *file, ReadingOptions *options) {
  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "readings");
  g_autofree char *uri = g_file_get_uri(file);
  const char *shape = NULL;
  for (gsize i = 0; i < g_variant_n_children(stored); i++) {
    g_autoptr(GVariantIter) choices = NULL;
    const char *other, *name, *value;
    g_variant_get_child(stored, i, "(&sa{ss})", &other, &choices);
    while (g_str_equal(other, uri) && g_variant_iter_next(choices, "{&s&s}", &name, &value))
      if (g_str_equal(name, SHAPE_KEY))
        shape = value;
      else
        reading_options_parse(options, name, value, NULL);
  }
  return g_strdup(shape);
}

void preferences_set_reading(GSettings *preferences, GFile *file, const ReadingOptions *options,
                             const char *shape) {
  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "readings");
  g_autofree char *uri = g_file_get_uri(file);
  GVariantBuilder choices, all;
  g_variant_builder_init(&choices, G_VARIANT_TYPE("a{ss}"));
  g_variant_builder_init(&all, G_VARIANT_TYPE("a(sa{ss})"));
  for (int i = 0; i < N_READING_OPTIONS; i++)
    if (options->values[i])
      g_variant_builder_add(&choices, "{ss}", reading_option_info[i].name, options->values[i]);
  g_variant_builder_add(&choices, "{ss}", SHAPE_KEY, shape);
  g_autoptr(GVariant) chosen = g_variant_ref_sink(g_variant_builder_end(&choices));
  if (!reading_options_equal(options, &(ReadingOptions){{NULL}}))
    g_variant_builder_add(&all, "(s@a{ss})", uri, chosen);
  for (gsize i = 0; i < MIN(g_variant_n_children(stored), REMEMBERED_READINGS - 1); i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(stored, i);
    const char *other;
    g_variant_get_child(entry, 0, "&s", &other);
    if (!g_str_equal(other, uri))
      g_variant_builder_add_value(&all, entry);
  }
  g_settings_set(preferences, "readings", "a(sa{ss})", &all);
}

void preferences_add_recent(GSettings *preferences, GFile *file) {
  g_auto(GStrv) stored = g_settings_get_strv(preferences, "recent-files");
  g_autofree char *uri = g_file_get_uri(file);
  const char *recent[RECENT_FILES + 1] = {uri};
  for (guint i = 0, count = 1; stored[i] && count < RECENT_FILES; i++)
    if (!g_str_equal(stored[i], uri))
      recent[count++] = stored[i];
  g_settings_set_strv(preferences, "recent-files", recent);
}

FigureSize preferences_get_figure_size(GSettings *preferences) {
  double height = g_settings_get_double(preferences, "export-height");
  return (FigureSize){g_settings_get_double(preferences, "export-width"),
                      height > 0 ? MAX(height, MIN_FIGURE_MM) : 0,
                      g_settings_get_double(preferences, "export-dpi")};
}
