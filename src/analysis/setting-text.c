/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/setting-text.h"

#include "base/flag-text.h"
#include "base/number-text.h"
#include "stats/forecast/forecast.h"

#include <glib/gi18n.h>
#include <math.h>

/* Past this, a double such as 1e16 may not be the whole number that was typed. */
#define LARGEST_EXACT_WHOLE 1e15

/* NAN unless all of @text is a number. */
static double read_number(const char *text) {
  char *end;
  double number = g_ascii_strtod(text, &end);
  return end > text && *end == '\0' ? number : NAN;
}

static gboolean parse_whole(const Setting *self, const char *text, gint64 *value, GError **error) {
  if (g_ascii_string_to_signed(text, 10, self->min, self->max, value, NULL))
    return TRUE;
  double number = read_number(text);
  if (number >= (double)self->min && number <= fmin((double)self->max, LARGEST_EXACT_WHOLE) &&
      number == floor(number)) {
    *value = (gint64)number;
    return TRUE;
  }
  g_autofree char *expected =
      g_strdup_printf(_("a whole number from %lld to %lld"), (long long)self->min, (long long)self->max);
  return flag_refuse(self->name, text, expected, error);
}

static gboolean parse_level(const Setting *self, const char *text, double *level, GError **error) {
  double number = read_number(text);
  if (!(number > 0 && number < 1))
    return flag_refuse(self->name, text, _("a number between 0 and 1, such as 0.95"), error);
  *level = number;
  return TRUE;
}

static gboolean parse_sizes(const Setting *self, const char *text, StudySizes *sizes, GError **error) {
  g_auto(GStrv) items = g_strsplit_set(text, ", ;", -1);
  g_autofree char *expected =
      g_strdup_printf(_("up to %d whole numbers from 1, separated by commas"), MAX_STUDY_SIZES);
  StudySizes parsed = {{0}};
  guint count = 0;
  for (char **item = items; *item; item++)
    if (**item && (count == MAX_STUDY_SIZES ||
                   !g_ascii_string_to_signed(*item, 10, 1, MAX_ABUNDANCE, &parsed.sizes[count++], NULL)))
      return flag_refuse(self->name, text, expected, error);
  *sizes = parsed;
  return TRUE;
}

static gboolean parse_fraction(const Setting *self, const char *text, double *fraction, GError **error) {
  double number = read_number(text);
  if (!(number >= 1 / MAX_EFFORT && number <= 1))
    return flag_refuse(self->name, text, _("a number from 0.01 to 1"), error);
  *fraction = number;
  return TRUE;
}

static gboolean parse_efforts(const Setting *self, const char *text, Efforts *efforts, GError **error) {
  g_auto(GStrv) items = g_strsplit_set(text, ", ;", -1);
  g_autofree char *expected =
      g_strdup_printf(_("up to %d numbers from 1 to 100, separated by commas"), MAX_EFFORTS);
  Efforts parsed = {{0}};
  guint count = 0;
  for (char **item = items; *item; item++) {
    double times = read_number(*item);
    if (!**item)
      continue;
    if (count == MAX_EFFORTS || !(times >= 1 && times <= MAX_EFFORT))
      return flag_refuse(self->name, text, expected, error);
    parsed.times[count++] = times;
  }
  if (count == 0)
    return flag_refuse(self->name, text, expected, error);
  *efforts = parsed;
  return TRUE;
}

gboolean setting_parse(const Setting *self, const char *text, Settings *settings, GError **error) {
  gpointer field = G_STRUCT_MEMBER_P(settings, self->offset);
  switch (self->type) {
  case SETTING_WHOLE:
    return parse_whole(self, text, field, error);
  case SETTING_LEVEL:
    return parse_level(self, text, field, error);
  case SETTING_FRACTION:
    return parse_fraction(self, text, field, error);
  case SETTING_EFFORTS:
    return parse_efforts(self, text, field, error);
  case SETTING_CHOICE:
    return flag_parse_choice(self->name, text, self->choices, field, error);
  case SETTING_SIZES:
    return parse_sizes(self, text, field, error);
  }
  g_assert_not_reached();
}

gboolean setting_choose(const Setting *self, const char *text, Settings *settings, GError **error) {
  gboolean is_coverage = g_str_equal(self->name, "coverage"), is_size = g_str_equal(self->name, "equal-size");
  gboolean is_doubled = is_coverage && g_str_equal(text, "double");
  if (is_doubled || ((is_coverage || is_size) && g_str_equal(text, "smallest")))
    setting_reset(self, settings);
  else if (!setting_parse(self, text, settings, error))
    return FALSE;
  if (is_coverage)
    settings->standard = is_doubled ? STANDARD_DOUBLED_COVERAGE : STANDARD_COVERAGE;
  if (is_size)
    settings->standard = STANDARD_SIZE;
  return TRUE;
}

static char *spell_sizes(const StudySizes *self) {
  GString *text = g_string_new(NULL);
  for (const gint64 *size = self->sizes; *size; size++)
    g_string_append_printf(text, "%s%" G_GINT64_FORMAT, text->len ? "," : "", *size);
  return g_string_free(text, FALSE);
}

static char *spell_efforts(const Efforts *self) {
  GString *text = g_string_new(NULL);
  for (const double *times = self->times; *times > 0; times++)
    g_string_append_printf(text, "%s%s", text->len ? "," : "", number_exact(*times).text);
  return g_string_free(text, FALSE);
}

char *setting_spell(const Setting *self, const Settings *settings) {
  gconstpointer field = G_STRUCT_MEMBER_P(settings, self->offset);
  switch (self->type) {
  case SETTING_WHOLE:
    return g_strdup_printf("%" G_GINT64_FORMAT, *(const gint64 *)field);
  case SETTING_EFFORTS:
    return spell_efforts(field);
  case SETTING_LEVEL:
  case SETTING_FRACTION:
    return g_strdup(number_exact(*(const double *)field).text);
  case SETTING_CHOICE:
    return g_strdup(self->choices[*(const int *)field]);
  case SETTING_SIZES:
    return spell_sizes(field);
  }
  g_assert_not_reached();
}
