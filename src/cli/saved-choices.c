/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/saved-choices.h"

#include <glib/gi18n.h>
#include <string.h>

/* NULL when the command draws no one figure. */
static const FigureKind *figure_of(const Arguments *arguments) {
  char **words = arguments->words;
  return g_str_equal(words[0], "plot")    ? figure_kind_find(words[1])
         : g_str_equal(words[0], "study") ? figure_kind_of_study(words[1])
                                          : NULL;
}

const char *saved_choices_model(const SavedAnalysis *saved, const Arguments *arguments) {
  gboolean is_of_model =
      g_str_equal(arguments->words[0], "draw") || figure_of(arguments) == figure_kind_find("model");
  return is_of_model ? saved->state.model : NULL;
}

void saved_choices_edit(FigureOptions *options, const Arguments *arguments, gboolean only_shared) {
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++) {
    if (!arguments->has_edit[edit] || (only_shared && !figure_edit_info[edit].is_shared))
      continue;
    const char *before = options->texts[edit], *given = arguments->figure.texts[edit];
    g_autofree char *both =
        edit == EDIT_RENAME && before && given ? g_strjoin(";", before, given, NULL) : NULL;
    if (!both || !figure_options_set(options, edit, both, NULL))
      options->texts[edit] = given;
  }
}

void saved_choices_fill_settings(const SavedAnalysis *saved, Arguments *arguments) {
  for (guint i = 0; i < n_settings; i++) {
    const Setting *setting = &setting_schema[i];
    if (!arguments_have_setting(arguments, setting))
      memcpy(G_STRUCT_MEMBER_P(&arguments->settings, setting->offset),
             G_STRUCT_MEMBER_P(&saved->state.settings, setting->offset), setting->size);
  }
  /* "save" edits each figure itself. */
  if (g_str_equal(arguments->words[0], "save"))
    return;
  const FigureKind *kind = figure_of(arguments);
  FigureOptions options = saved->state.figures[kind ? kind - figure_kinds : 0];
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (!kind && !figure_edit_info[edit].is_shared)
      options.texts[edit] = NULL;
  saved_choices_edit(&options, arguments, FALSE);
  arguments->figure = options;
}

static void fill_text(char **text, const char *saved) {
  *text = *text ? *text : g_strdup(saved);
}

gboolean saved_choices_fill_reading(const SavedAnalysis *saved, Arguments *arguments, GError **error) {
  char *const *before = saved->state.reading.values, *const *given = arguments->reading.values;
  if (before[OPTION_CORRECT] && given[OPTION_SHEET] &&
      g_strcmp0(before[OPTION_SHEET], given[OPTION_SHEET]) != 0)
    return wrong_call(
        error, "%s", _("The saved corrections belong to the saved sheet. To read another, add --data-only."));
  g_auto(ReadingOptions) reading = {0};
  reading_options_copy(&reading, &saved->state.reading);
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    /* One more correction must not undo the others, which may be all the data. */
    g_autofree char *both = option == OPTION_CORRECT && before[option] && given[option]
                                ? g_strjoin(";", before[option], given[option], NULL)
                                : NULL;
    if (given[option])
      reading_options_set(&reading, option, both ? both : given[option]);
  }
  reading_options_clear(&arguments->reading);
  reading_options_copy(&arguments->reading, &reading);
  fill_text(&arguments->only, saved->state.only);
  fill_text(&arguments->sample, arguments->per_sample ? NULL : saved->sample);
  arguments->overlaid = arguments->overlaid ? arguments->overlaid : g_strdupv(saved->overlaid);
  return TRUE;
}
