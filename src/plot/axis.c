/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/axis.h"

#include <math.h>
#include <string.h>

/* From here on, digits are hard to count unless they are grouped. */
#define LONG_NUMBER 1e5

Axis axis_new(void) {
  return (Axis){.min = INFINITY, .max = -INFINITY};
}

void axis_clear(Axis *self) {
  g_free(self->title);
  g_clear_pointer(&self->categories, g_ptr_array_unref);
}

void axis_set_title(Axis *self, const char *title) {
  g_free(self->title);
  self->title = g_strdup(title);
}

void axis_fix(Axis *self, double min, double max) {
  self->min = min;
  self->max = max;
  self->is_fixed = TRUE;
}

void axis_include(Axis *self, double value) {
  if (self->is_fixed || !isfinite(value) || (self->scale == SCALE_LOG && value <= 0))
    return;
  self->min = fmin(self->min, value);
  self->max = fmax(self->max, value);
}

double axis_add_category(Axis *self, const char *label) {
  if (!self->categories)
    self->categories = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(self->categories, g_strdup(label));
  self->is_whole = TRUE;
  axis_fix(self, -0.6, self->categories->len - 0.4);
  return self->categories->len - 1;
}

static double stretch(const Axis *self, double value) {
  return self->scale == SCALE_LINEAR ? value
         : self->scale == SCALE_LOG  ? log(fmax(value, 1e-300))
                                     : asinh(value / 2);
}

static double unstretch(const Axis *self, double value) {
  return self->scale == SCALE_LINEAR ? value : self->scale == SCALE_LOG ? exp(value) : 2 * sinh(value);
}

void axis_settle(Axis *self) {
  if (self->min > self->max)
    self->min = self->max = self->scale == SCALE_LOG;
  double low = stretch(self, self->min), high = stretch(self, self->max);
  double margin = high - low > 1e-9 * fabs(high) ? (self->is_fixed ? 0 : 0.05 * (high - low))
                                                 : fmax(1, 1e-6 * fabs(high));
  self->min = self->min == 0 && !self->is_fixed && !self->keeps_margin ? 0 : unstretch(self, low - margin);
  self->max = unstretch(self, high + margin);
  self->is_fixed = TRUE;
}

double axis_position(const Axis *self, double value) {
  double low = stretch(self, self->min),
         position = (stretch(self, value) - low) / (stretch(self, self->max) - low);
  /* Far enough out to be clipped, and near enough for Cairo's fixed-point coordinates. */
  position = CLAMP(position, -20, 20);
  return self->is_reversed ? 1 - position : position;
}

static NumberText power_label(double value) {
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  int exponent = (int)floor(log10(fabs(value)) + 1e-9), size = ABS(exponent);
  double factor = value / pow(10, exponent);
  gboolean is_power = fabs(factor - 1) < 1e-9;
  NumberText label;
  g_snprintf(label.text, sizeof label.text, "%s%s10%s%s%s", is_power ? "" : number_brief(factor, 4).text,
             is_power ? "" : "×", exponent < 0 ? "⁻" : "", size >= 10 ? raised[size / 10 % 10] : "",
             raised[size % 10]);
  return label;
}

/* With thin spaces, where the locale groups nothing. */
static NumberText group_digits(NumberText number) {
  gsize length = strlen(number.text);
  if (strspn(number.text, G_CSET_DIGITS) < length)
    return number;
  g_autoptr(GString) text = g_string_new(number.text);
  for (gssize at = (gssize)length - 3; at > 0; at -= 3)
    g_string_insert(text, at, "\u202f");
  g_strlcpy(number.text, text->str, sizeof number.text);
  return number;
}

static void add_linear_ticks(const Axis *self, double count, GArray *ticks) {
  double rough = (self->max - self->min) / fmax(count, 1.5), power = pow(10, floor(log10(rough)));
  double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  /* One tick alone gives no scale. */
  for (int digit = 9; floor(self->max / step) - ceil(self->min / step) < 1;
       digit = digit > 1 ? digit - 1 : 9) {
    step = digit * power;
    power /= digit == 1 ? 10 : 1;
  }
  step = self->is_whole ? fmax(step, 1) : step;
  int decimals = (int)fmax(-floor(log10(step) + 1e-9), 0);
  double first = ceil(self->min / step - 1e-9);
  for (int i = 0; i < 1000 && (first + i) * step <= self->max + 1e-9 * step; i++) {
    double value = (first + i) * step;
    gboolean is_extreme = value != 0 && (step >= 1e7 || step < 1e-4) && fabs(value) < 1000 * step;
    NumberText label = value == 0   ? number_whole(0)
                       : is_extreme ? power_label(value)
                                    : number_fixed(value, decimals);
    g_array_append_vals(ticks, &(Tick){value, self->max >= LONG_NUMBER ? group_digits(label) : label}, 1);
  }
}

static void try_tick(const Axis *self, double value, double gap, GArray *ticks) {
  if (value < self->min || value > self->max)
    return;
  Tick tick = {value,
               value >= 1e5 || (value > 0 && value < 1e-3) ? power_label(value) : number_brief(value, 4)};
  for (guint i = 0; i < ticks->len; i++) {
    const Tick *other = &g_array_index(ticks, Tick, i);
    /* Short labels may stand closer. */
    double share =
        (double)(g_utf8_strlen(tick.label.text, -1) + g_utf8_strlen(other->label.text, -1)) / 12 + 0.2;
    if (fabs(axis_position(self, value) - axis_position(self, other->value)) < gap * fmin(share, 1))
      return;
  }
  g_array_append_val(ticks, tick);
}

/* Powers of ten first; then their fives and twos, in all decades or in none. */
static void add_log_ticks(const Axis *self, double gap, GArray *ticks) {
  int low = self->scale == SCALE_LOG ? (int)floor(log10(self->min)) : 0,
      high = (int)ceil(log10(fmax(self->max, 1e-300)));
  double decade = G_LN10 / (stretch(self, self->max) - stretch(self, self->min));
  if (self->scale == SCALE_LONG_TAIL)
    try_tick(self, 0, gap, ticks);
  for (int exponent = low, step = (int)ceil(0.8 * gap / decade); exponent <= high; exponent += step)
    try_tick(self, pow(10, exponent), gap / 2, ticks);
  gboolean has_room = 0.3 * decade > gap;
  const double factors[] = {has_room ? 5 : 3, 2};
  guint n_factors = has_room ? 2 : 0.47 * decade > 0.9 * gap ? 1 : 0;
  for (guint i = 0; i < n_factors; i++)
    for (int exponent = low; exponent <= high; exponent++)
      try_tick(self, factors[i] * pow(10, exponent), gap, ticks);
}

GArray *axis_ticks(const Axis *self, double length, double spacing) {
  GArray *ticks = g_array_new(FALSE, FALSE, sizeof(Tick));
  length = fmax(length, 1);
  if (self->is_hidden)
    return ticks;
  if (self->categories) {
    for (guint i = 0, step = (guint)ceil(spacing * self->categories->len / length); i < self->categories->len;
         i += MAX(step, 1))
      g_array_append_vals(ticks, &(Tick){.value = i}, 1);
    return ticks;
  }
  if (self->scale != SCALE_LINEAR)
    add_log_ticks(self, spacing / length, ticks);
  if (ticks->len < 2)
    add_linear_ticks(self, length / spacing, g_array_set_size(ticks, 0));
  return ticks;
}

const char *axis_tick_label(const Axis *self, const Tick *tick) {
  return self->categories ? self->categories->pdata[(guint)tick->value] : tick->label.text;
}

const char *axis_format(const Axis *self, double value, NumberText *room) {
  if (self->categories)
    return self->categories->pdata[(guint)CLAMP(round(value), 0, self->categories->len - 1)];
  *room = number_brief(self->is_whole ? round(value) : value, 4);
  return room->text;
}
