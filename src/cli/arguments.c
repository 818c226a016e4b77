/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/arguments.h"

#include "analysis/setting-text.h"
#include "base/flag-text.h"

#include <glib/gi18n.h>
#include <string.h>

gboolean wrong_call(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end(arguments);
  return FALSE;
}

static gboolean parse_bounded(const char *name, const char *text, double min, double max, double *value,
                              GError **error) {
  char *end;
  *value = g_ascii_strtod(text, &end);
  return (end > text && !*end && *value >= min && *value <= max) ||
         wrong_call(error, _("--%s cannot be “%s”. It takes a number from %g to %g."), name, text, min, max);
}

static gboolean parse_whole(const char *name, const char *text, gint64 min, gint64 max, gint64 *value,
                            GError **error) {
  g_autofree char *expected =
      g_strdup_printf(_("a whole number from %lld to %lld"), (long long)min, (long long)max);
  return g_ascii_string_to_signed(text, 10, min, max, value, NULL) ||
         flag_refuse(name, text, expected, error);
}

static gboolean parse_size_flag(Arguments *self, const char *name, const char *value, GError **error) {
  if (g_str_equal(name, "dpi"))
    return parse_bounded(name, value, MIN_DPI, MAX_DPI, &self->size.dpi, error);
  if (g_str_equal(name, "width") && (g_str_equal(value, "one-column") || g_str_equal(value, "two-columns"))) {
    self->size.width_mm = *value == 'o' ? ONE_COLUMN_MM : TWO_COLUMNS_MM;
    return TRUE;
  }
  return parse_bounded(name, value, MIN_FIGURE_MM, MAX_FIGURE_MM,
                       *name == 'w' ? &self->size.width_mm : &self->size.height_mm, error);
}

/* --where, --group and --correct may be repeated, and add up. */
static gboolean add_reading_flag(Arguments *self, ReadingOption option, const char *value, GError **error) {
  gboolean adds_up = option == OPTION_WHERE || option == OPTION_GROUP || option == OPTION_CORRECT;
  g_autofree char *before = adds_up ? g_strdup(self->reading.values[option]) : NULL;
  if (!reading_options_parse(&self->reading, reading_option_info[option].name, value, error))
    return FALSE;
  g_autofree char *both = before ? g_strjoin(";", before, value, NULL) : NULL;
  if (both)
    reading_options_set(&self->reading, option, both);
  return TRUE;
}

static gboolean add_figure_flag(Arguments *self, FigureEdit edit, const char *value, GError **error) {
  const char *before = edit == EDIT_RENAME ? self->figure.texts[edit] : NULL;
  g_autofree char *both = before ? g_strjoin(";", before, value, NULL) : g_strdup(value);
  self->has_edit[edit] = TRUE;
  return figure_options_set(&self->figure, edit, both, error);
}

gboolean arguments_have_setting(const Arguments *self, const Setting *setting) {
  /* These two flags set the standard too. */
  return g_ptr_array_find(self->given_settings, setting, NULL) ||
         (setting == setting_find("standard") && (self->has_coverage || self->has_equal_size));
}

/* Values are taken as bytes, like file names, so that a UTF-8 name works in the C locale too. */
static gboolean on_flag(const char *option, const char *bytes, gpointer data, GError **error) {
  Arguments *self = data;
  const char *name = option + 2;
  g_autofree char *value = g_utf8_make_valid(bytes ? bytes : "", -1);
  const Setting *setting = setting_find(name);
  self->has_bootstrap |= g_str_equal(name, "bootstrap");
  self->has_coverage |= g_str_equal(name, "coverage");
  self->has_equal_size |= g_str_equal(name, "equal-size");
  if (setting) {
    g_ptr_array_add(self->given_settings, (gpointer)setting);
    return setting_choose(setting, value, &self->settings, error);
  }
  if (g_str_equal(name, "threads"))
    return parse_whole(name, value, 1, 1024, &self->threads, error);
  for (int i = 0; i < N_READING_OPTIONS; i++)
    if (g_str_equal(name, reading_option_info[i].name))
      return add_reading_flag(self, i, value, error);
  if (figure_edit_find(name) < N_FIGURE_EDITS)
    return add_figure_flag(self, figure_edit_find(name), value, error);
  return parse_size_flag(self, name, value, error);
}

static GOptionEntry callback_entry(const char *name, const char *description, const char *argument) {
  return (GOptionEntry){name,
                        0,
                        argument ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
                        G_OPTION_ARG_CALLBACK,
                        on_flag,
                        description,
                        argument};
}

static GArray *list_entries(Arguments *self) {
  const GOptionEntry own[] = {
      {"help", 'h', 0, G_OPTION_ARG_NONE, &self->wants_help, N_("Print this help"), NULL},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &self->output, N_("The file to write"), "OUT"},
      {"json", 0, 0, G_OPTION_ARG_NONE, &self->wants_json, N_("Print JSON"), NULL},
      {"csv", 0, 0, G_OPTION_ARG_NONE, &self->wants_csv, N_("Print CSV"), NULL},
      {"explain-reading", 0, 0, G_OPTION_ARG_NONE, &self->explains_reading,
       N_("Say why the file was read as it was"), NULL},
      {"model", 0, 0, G_OPTION_ARG_FILENAME, &self->model,
       N_("In place of a file: p0 to p5, geometric:Q:S, or pairs such as 2:1,5:1,9:3"), "MODEL"},
      {"example", 0, 0, G_OPTION_ARG_FILENAME, &self->example,
       N_("In place of a file: butterflies, cottontail, barro-colorado or ants"), "NAME"},
      {"per-sample", 0, 0, G_OPTION_ARG_NONE, &self->per_sample, N_("Fit each sample after the pooled one"),
       NULL},
      {"sample", 0, 0, G_OPTION_ARG_FILENAME, &self->sample, N_("Use this sample instead of the pooled one"),
       "NAME"},
      {"only", 0, 0, G_OPTION_ARG_FILENAME, &self->only, N_("Compare only these samples, by name or pattern"),
       "A,B"},
      {"overlay", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->overlaid,
       N_("Draw this sample’s accumulation curve; may be repeated"), "NAME"},
      {"save-draws", 0, 0, G_OPTION_ARG_FILENAME, &self->save_draws, N_("Write every draw of the simulation"),
       "OUT.csv"},
      {"data-only", 0, 0, G_OPTION_ARG_NONE, &self->takes_data_only,
       N_("Take the data of a saved analysis, and none of its choices or corrections"), NULL},
      {"figure", 0, 0, G_OPTION_ARG_FILENAME, &self->edited_figure,
       N_("With save: the figure that the edits are for; all by default"), "FIGURE"},
      callback_entry("threads", N_("The number of threads; all processors by default"), "N"),
      {"version", 0, 0, G_OPTION_ARG_NONE, &self->wants_version, N_("Print the version"), NULL},
      callback_entry("width", N_("A figure’s width: millimetres, one-column or two-columns"), "175"),
      callback_entry("height", N_("A figure’s height in millimetres"), "MM"),
      callback_entry("dpi", N_("The resolution of a PNG"), "300"),
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->words, NULL, NULL},
  };
  GArray *entries =
      g_array_append_vals(g_array_new(TRUE, TRUE, sizeof(GOptionEntry)), own, G_N_ELEMENTS(own));
  for (const FigureEditInfo *info = figure_edit_info; info < figure_edit_info + N_FIGURE_EDITS; info++) {
    GOptionEntry entry = callback_entry(info->name, info->description, info->argument);
    g_array_append_val(entries, entry);
  }
  for (guint i = 0; i < n_settings; i++) {
    GOptionEntry entry =
        callback_entry(setting_schema[i].name, setting_schema[i].description, setting_schema[i].argument);
    g_array_append_val(entries, entry);
  }
  for (guint i = 0; i < N_READING_OPTIONS; i++) {
    GOptionEntry entry = callback_entry(reading_option_info[i].name, reading_option_info[i].description,
                                        reading_option_info[i].argument);
    g_array_append_val(entries, entry);
  }
  return entries;
}

static char *summarise_commands(void) {
  GString *text = g_string_new(
      _("Estimates how many species there are, unseen ones included.\n\n"
        "  fit FILE                  the species total, with its interval, forecast and warnings\n"
        "  compare FILE              which samples or groups are richer, at equal coverage or size\n"
        "  simulate FILE             the limit law of the fit, class by class\n"
        "  plot FIGURE FILE -o OUT   a figure as .png, .pdf or .svg, or its numbers as .csv\n"
        "  report FILE -o OUT.pdf    a report with figures, tables and methods\n"
        "  study forecast FILE       hide part of the file, and see how well the rest forecasts it\n"
        "  study STUDY [FILE]        knots, convergence or coverage, by simulation\n"
        "  study paper -o FOLDER     every table and figure of the method’s paper\n"
        "  draw --model MODEL        a sample from a model, as a frequency table\n"
        "  save FILE -o OUT.unseen   the data and all the choices, as a saved analysis\n\n"
        "FILE may be a saved analysis, or - for standard input, or --example NAME, or --model MODEL.\n"
        "FIGURE is one of:"));
  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    g_string_append_printf(text, "%s%s", i % 8 ? " " : "\n  ", figure_kinds[i].name);
  return g_string_free(text, FALSE);
}

gboolean arguments_parse(Arguments *self, char **argv, GError **error) {
  *self = (Arguments){.settings = settings_default(), .size = {TWO_COLUMNS_MM, 0, DEFAULT_DPI}};
  self->given_settings = g_ptr_array_new();
  g_autoptr(GOptionContext) context = g_option_context_new(_("COMMAND [FILE]"));
  g_autoptr(GArray) entries = list_entries(self);
  g_autofree char *summary = summarise_commands();
  GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, self, NULL);
  g_option_group_add_entries(group, (GOptionEntry *)entries->data);
  g_option_group_set_translation_domain(group, textdomain(NULL));
  g_option_context_set_main_group(context, group);
  g_option_context_set_summary(context, summary);
  g_option_context_set_description(context,
                                   _("Exit status: 0 done, 1 the input or output failed, 2 a wrong call."));
  /* GLib's own --help would exit with 0 even if the text could not be written. */
  g_option_context_set_help_enabled(context, FALSE);
  g_auto(GStrv) copy = g_strdupv(argv);
  if (!g_option_context_parse_strv(context, &copy, error))
    return FALSE;
  if (self->wants_help)
    self->help = g_option_context_get_help(context, TRUE, NULL);
  if (self->wants_json && self->wants_csv)
    return wrong_call(error, _("%s and %s exclude each other."), "--json", "--csv");
  if (self->has_coverage && self->has_equal_size)
    return wrong_call(error, _("%s and %s exclude each other."), "--coverage", "--equal-size");
  if (self->per_sample && self->sample)
    return wrong_call(error, _("%s and %s exclude each other."), "--per-sample", "--sample");
  const char *start = self->reading.values[OPTION_START];
  gint64 first = MAX(self->settings.fit_from, start ? g_str_equal(start, "1") : !self->model);
  return self->settings.cutoff == 0 || self->settings.cutoff > first ||
         wrong_call(error, _("--cutoff must be above the first class fitted, which is %lld."),
                    (long long)first);
}

gboolean arguments_need_output(const Arguments *self, GError **error) {
  return self->output || wrong_call(error, "%s", _("Say where to write it, with -o."));
}

void arguments_clear(Arguments *self) {
  g_strfreev(self->words);
  g_strfreev(self->overlaid);
  g_free(self->help);
  g_free(self->model);
  g_free(self->example);
  g_free(self->sample);
  g_free(self->only);
  g_free(self->output);
  g_free(self->save_draws);
  g_free(self->edited_figure);
  g_ptr_array_unref(self->given_settings);
  reading_options_clear(&self->reading);
}
