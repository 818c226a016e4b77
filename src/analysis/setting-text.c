/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/setting-text.h"

#include "base/flag-text.h"
#include "base/number-text.h"
#include "data/attribute.h"
#include "stats/forecast/forecast.h"

#include <glib/gi18n.h>
#include <math.h>

/* Past this, a double such as 1e16 may not be the whole number that was typed. */
#define LARGEST_EXACT_WHOLE 1e15

#define LIST_SEPARATORS ", ;"

static const char *const switch_names[] = {"no", "yes", NULL};

/* NAN unless all of @text is a number. */
static double read_number(const char *text) {
  char *end;
  double number = g_ascii_strtod(text, &end);

  if (end == text || *end != '\0')
    return NAN;

  return number;
}

/* FALSE for NAN. */
static gboolean is_within(double number, double least, double most) {
  return number >= least && number <= most;
}

static gboolean parse_whole(const Setting *self, const char *text, gint64 *value, GError **error) {
  if (g_ascii_string_to_signed(text, 10, self->min, self->max, value, NULL))
    return TRUE;

  /* Such as 1e6. */
  double number = read_number(text);
  double most = fmin((double)self->max, LARGEST_EXACT_WHOLE);
  if (is_within(number, (double)self->min, most) && number == floor(number)) {
    *value = (gint64)number;
    return TRUE;
  }

  g_autofree char *expected =
      g_strdup_printf(_("a whole number from %lld to %lld"), (long long)self->min, (long long)self->max);
  return flag_refuse(self->name, text, expected, error);
}

static gboolean parse_level(const Setting *self, const char *text, double *level, GError **error) {
  double number = read_number(text);
  gboolean is_level = number > 0 && number < 1;

  if (!is_level)
    return flag_refuse(self->name, text, _("a number between 0 and 1, such as 0.95"), error);

  *level = number;
  return TRUE;
}

static gboolean parse_fraction(const Setting *self, const char *text, double *fraction, GError **error) {
  double number = read_number(text);

  if (!is_within(number, 1 / MAX_EFFORT, 1))
    return flag_refuse(self->name, text, _("a number from 0.01 to 1"), error);

  *fraction = number;
  return TRUE;
}

/* @sizes starts zeroed. The list may be empty. */
static gboolean read_sizes(const char *text, StudySizes *sizes) {
  g_auto(GStrv) items = g_strsplit_set(text, LIST_SEPARATORS, -1);
  guint count = 0;

  for (guint i = 0; items[i]; i++) {
    if (items[i][0] == '\0')
      continue;

    if (count == MAX_STUDY_SIZES)
      return FALSE;
    if (!g_ascii_string_to_signed(items[i], 10, 1, MAX_ABUNDANCE, &sizes->sizes[count], NULL))
      return FALSE;

    count++;
  }

  return TRUE;
}

static gboolean parse_sizes(const Setting *self, const char *text, StudySizes *sizes, GError **error) {
  StudySizes parsed = {{0}};

  if (!read_sizes(text, &parsed)) {
    g_autofree char *expected =
        g_strdup_printf(_("up to %d whole numbers from 1, separated by commas"), MAX_STUDY_SIZES);
    return flag_refuse(self->name, text, expected, error);
  }

  *sizes = parsed;
  return TRUE;
}

/* @efforts starts zeroed. The list must not be empty. */
static gboolean read_efforts(const char *text, Efforts *efforts) {
  g_auto(GStrv) items = g_strsplit_set(text, LIST_SEPARATORS, -1);
  guint count = 0;

  for (guint i = 0; items[i]; i++) {
    if (items[i][0] == '\0')
      continue;

    double times = read_number(items[i]);
    if (count == MAX_EFFORTS || !is_within(times, 1, MAX_EFFORT))
      return FALSE;

    efforts->times[count] = times;
    count++;
  }

  return count > 0;
}

static gboolean parse_efforts(const Setting *self, const char *text, Efforts *efforts, GError **error) {
  Efforts parsed = {{0}};

  if (!read_efforts(text, &parsed)) {
    g_autofree char *expected =
        g_strdup_printf(_("up to %d numbers from 1 to 100, separated by commas"), MAX_EFFORTS);
    return flag_refuse(self->name, text, expected, error);
  }

  *efforts = parsed;
  return TRUE;
}

static gboolean parse_names(const Setting *self, const char *text, const char **list, GError **error) {
  g_auto(GStrv) names = attribute_names_split(text);

  if (g_strv_length(names) > self->max) {
    g_autofree char *expected = g_strdup_printf(_("up to %d names, separated by commas"), (int)self->max);
    return flag_refuse(setting_flag(self), text, expected, error);
  }

  for (guint i = 0; names[i]; i++) {
    int choice;

    if (self->choices && !flag_parse_choice(self->name, names[i], self->choices, &choice, error))
      return FALSE;
    if (g_strv_contains((const char *const *)names + i + 1, names[i]))
      return flag_refuse(setting_flag(self), text, _("each name once"), error);
  }

  *list = names[0] ? g_intern_string(text) : NULL;
  return TRUE;
}

/* The flag alone, which has no text, turns it on. */
static gboolean parse_switch(const Setting *self, const char *text, gboolean *is_on, GError **error) {
  if (*text != '\0')
    return flag_parse_choice(self->name, text, switch_names, is_on, error);

  *is_on = TRUE;
  return TRUE;
}

gboolean setting_parse(const Setting *self, const char *text, Settings *settings, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(text != NULL, FALSE);
  g_return_val_if_fail(settings != NULL, FALSE);

  gpointer field = G_STRUCT_MEMBER_P(settings, self->offset);

  switch (self->type) {
  case SETTING_WHOLE:
    return parse_whole(self, text, field, error);
  case SETTING_LEVEL:
    return parse_level(self, text, field, error);
  case SETTING_FRACTION:
    return parse_fraction(self, text, field, error);
  case SETTING_CHOICE:
    return flag_parse_choice(self->name, text, self->choices, field, error);
  case SETTING_SIZES:
    return parse_sizes(self, text, field, error);
  case SETTING_EFFORTS:
    return parse_efforts(self, text, field, error);
  case SETTING_NAMES:
    return parse_names(self, text, field, error);
  case SETTING_SWITCH:
    return parse_switch(self, text, field, error);
  }

  g_assert_not_reached();
}

/* Takes a number or "smallest", and then compares at that kind of @standard. */
static gboolean choose_standard(const Setting *self, const char *text, StandardKind standard,
                                Settings *settings, GError **error) {
  if (g_str_equal(text, "smallest"))
    setting_reset(self, settings);
  else if (!setting_parse(self, text, settings, error))
    return FALSE;

  settings->standard = standard;
  return TRUE;
}

static gboolean choose_coverage(const Setting *self, const char *text, Settings *settings, GError **error) {
  if (!g_str_equal(text, "double"))
    return choose_standard(self, text, STANDARD_COVERAGE, settings, error);

  setting_reset(self, settings);
  settings->standard = STANDARD_DOUBLED_COVERAGE;
  return TRUE;
}

gboolean setting_choose(const Setting *self, const char *text, Settings *settings, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(text != NULL, FALSE);
  g_return_val_if_fail(settings != NULL, FALSE);

  if (g_str_equal(self->name, "coverage"))
    return choose_coverage(self, text, settings, error);
  if (g_str_equal(self->name, "equal-size"))
    return choose_standard(self, text, STANDARD_SIZE, settings, error);

  return setting_parse(self, text, settings, error);
}

static char *spell_sizes(const StudySizes *self) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; self->sizes[i] != 0; i++) {
    if (i > 0)
      g_string_append_c(text, ',');
    g_string_append_printf(text, "%" G_GINT64_FORMAT, self->sizes[i]);
  }

  return g_string_free(text, FALSE);
}

static char *spell_efforts(const Efforts *self) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; self->times[i] > 0; i++) {
    NumberText times = number_exact(self->times[i]);

    if (i > 0)
      g_string_append_c(text, ',');
    g_string_append(text, times.text);
  }

  return g_string_free(text, FALSE);
}

static char *spell_names(const char *const *list) {
  return g_strdup(*list ? *list : "");
}

char *setting_spell(const Setting *self, const Settings *settings) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(settings != NULL, NULL);

  gconstpointer field = G_STRUCT_MEMBER_P(settings, self->offset);

  switch (self->type) {
  case SETTING_WHOLE:
    return g_strdup_printf("%" G_GINT64_FORMAT, *(const gint64 *)field);
  case SETTING_LEVEL:
  case SETTING_FRACTION:
    return g_strdup(number_exact(*(const double *)field).text);
  case SETTING_CHOICE:
    return g_strdup(self->choices[*(const int *)field]);
  case SETTING_SIZES:
    return spell_sizes(field);
  case SETTING_EFFORTS:
    return spell_efforts(field);
  case SETTING_NAMES:
    return spell_names(field);
  case SETTING_SWITCH:
    return g_strdup(switch_names[*(const gboolean *)field]);
  }

  g_assert_not_reached();
}
