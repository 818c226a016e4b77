/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/date-ticks.h"

#include <math.h>

#define DAYS_IN_YEAR 365.25
#define DAYS_IN_MONTH (DAYS_IN_YEAR / 12)
/* In days: what rounding may have taken away. */
#define ROUNDING 1e-3
#define FIRST_YEAR 1.0
#define LAST_YEAR 9999.0

/* One of the two is 0. */
typedef struct {
  guint days;
  guint months;
} Step;

static const Step steps[] = {{.days = 1},   {.days = 2},   {.days = 7},   {.days = 14},
                             {.months = 1}, {.months = 2}, {.months = 3}, {.months = 6}};

static double days_in(GDateYear year) {
  return g_date_is_leap_year(year) ? 366 : 365;
}

static GDate date_at(double years) {
  double within = CLAMP(years, FIRST_YEAR, LAST_YEAR);
  GDateYear year = (GDateYear)floor(within);
  GDate date;

  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 1, G_DATE_JANUARY, year);
  g_date_add_days(&date, (guint)floor((within - year) * days_in(year) + ROUNDING));

  return date;
}

static double years_at(const GDate *date) {
  GDateYear year = g_date_get_year(date);

  return year + (g_date_get_day_of_year(date) - 1) / days_in(year);
}

static NumberText spell(const GDate *date, gboolean with_day) {
  int year = g_date_get_year(date);
  int month = (int)g_date_get_month(date);
  NumberText label;

  if (with_day)
    g_snprintf(label.text, sizeof label.text, "%04d-%02d-%02d", year, month, g_date_get_day(date));
  else
    g_snprintf(label.text, sizeof label.text, "%04d-%02d", year, month);

  return label;
}

NumberText date_spell(double years) {
  g_return_val_if_fail(!isnan(years), (NumberText){""});

  GDate date = date_at(years);

  return spell(&date, TRUE);
}

/* Weeks start on Monday, which the first Julian day is, and runs of months in January. */
static gboolean starts_step(const GDate *date, Step step) {
  if (step.days > 0)
    return (g_date_get_julian(date) - 1) % step.days == 0;

  return g_date_get_day(date) == 1 && (g_date_get_month(date) - 1) % step.months == 0;
}

static void add_every(GArray *ticks, Step step, double min, double max) {
  for (GDate date = date_at(min); years_at(&date) <= max; g_date_add_days(&date, 1)) {
    if (years_at(&date) < min || !starts_step(&date, step))
      continue;

    Tick tick = {.value = years_at(&date), .label = spell(&date, step.days > 0)};
    g_array_append_val(ticks, tick);
  }
}

static double length_in_days(Step step) {
  return step.days + step.months * DAYS_IN_MONTH;
}

void date_ticks_add(GArray *ticks, double min, double max, double count) {
  g_return_if_fail(ticks != NULL && ticks->len == 0);

  double least_days = (max - min) * DAYS_IN_YEAR / count;
  guint index = 0;
  while (index < G_N_ELEMENTS(steps) && length_in_days(steps[index]) < least_days)
    index++;

  gboolean spans_two_new_years = floor(max) > ceil(min);
  gboolean suits_years = index == G_N_ELEMENTS(steps) && spans_two_new_years;
  if (suits_years || min < FIRST_YEAR || max > LAST_YEAR)
    return;

  /* One tick alone gives no scale, so shorter steps follow. */
  for (guint end = MIN(index + 1, G_N_ELEMENTS(steps)); end > 0 && ticks->len < 2; end--) {
    g_array_set_size(ticks, 0);
    add_every(ticks, steps[end - 1], min, max);
  }
}
