/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Checks options that come from outside. This needs the layouts, which themselves use the options. */
#include "base/flag-text.h"
#include "data/groups.h"
#include "import/layouts/layout.h"
#include "import/reading/corrections.h"
#include "import/reading/reading-options.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean is_acceptable(ReadingOption option, const char *value) {
  const ReadingOptionInfo *info = &reading_option_info[option];
  if (info->choices) {
    g_auto(GStrv) choices = g_strsplit(info->choices, "|", -1);
    return g_strv_contains((const char *const *)choices, value);
  }
  if (option == OPTION_LAYOUT)
    return layout_find(value) != NULL;
  if (option == OPTION_HEADER)
    return g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT32, NULL, NULL);
  if (option == OPTION_UNITS)
    return g_ascii_string_to_unsigned(value, 10, 1, MAX_ABUNDANCE, NULL, NULL);
  if (option == OPTION_IGNORE_ROWS || option == OPTION_KEEP_ROWS)
    return *value && value[strspn(value, "0123456789,- ")] == '\0';
  if (option == OPTION_GROUP || option == OPTION_CORRECT) {
    g_autoptr(GArray) rules = option == OPTION_GROUP ? group_rules_parse(value) : corrections_parse(value);
    return rules != NULL;
  }
  if (option == OPTION_WHERE)
    return *value != '=' && strchr(value, '=') != NULL;
  if (option == OPTION_IGNORE_CELLS)
    return g_regex_match_simple("^[1-9][0-9]{0,8}:[1-9][0-9]{0,8}(, ?[1-9][0-9]{0,8}:[1-9][0-9]{0,8})*$",
                                value, 0, 0);
  return !info->argument || *value;
}

/* What to type, for the flags whose description says only what they do. NULL for the others. */
static const char *describe_value(ReadingOption option) {
  switch (option) {
  case OPTION_GROUP:
    return _("a name and its samples, such as Dry=*_dry or North=A,B,C. To pool the samples by a column, use "
             "--group-by");
  case OPTION_WHERE:
    return _("a column and its values, such as year=2019,2020");
  case OPTION_CORRECT:
    return _("a line, a column and the text, such as 4:2=12");
  case OPTION_IGNORE_CELLS:
    return _("lines and columns, such as 4:6,9:2");
  case OPTION_IGNORE_ROWS:
  case OPTION_KEEP_ROWS:
    return _("the numbers of lines, such as 2,5-9");
  case OPTION_HEADER:
    return _("the number of a line, or 0 for none");
  case OPTION_UNITS:
    return _("a whole number from 1");
  default:
    return NULL;
  }
}

static gboolean refuse(ReadingOption option, const char *value, GError **error) {
  const ReadingOptionInfo *info = &reading_option_info[option];
  if (describe_value(option))
    return flag_refuse(info->name, value, describe_value(option), error);
  g_auto(GStrv) choices = g_strsplit(info->choices ? info->choices : "", "|", -1);
  g_autofree char *list = g_strjoinv(", ", choices);
  const char *other = option == OPTION_LAYOUT ? _(info->description) : info->argument;
  return flag_refuse(info->name, value, *list ? list : other, error);
}

gboolean reading_options_parse(ReadingOptions *self, const char *name, const char *value, GError **error) {
  for (int option = 0; option < N_READING_OPTIONS; option++) {
    if (!g_str_equal(name, reading_option_info[option].name))
      continue;
    if (!is_acceptable(option, value))
      return refuse(option, value, error);
    reading_options_set(self, option, value);
    return TRUE;
  }
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION, _("There is no option --%s."), name);
  return FALSE;
}
