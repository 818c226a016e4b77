/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An axis: its scale, its range and its round ticks. */
#pragma once

#include "plot/tick.h"

typedef enum {
  SCALE_LINEAR,
  SCALE_LOG,
  SCALE_LONG_TAIL, /* linear near 0 and logarithmic far from it, so that it can show 0 */
} Scale;

/* How the values of an axis are written. */
typedef enum {
  NOTATION_NUMBERS,
  NOTATION_COUNTS, /* whole ticks, among marks that need not be whole */
  NOTATION_YEARS,  /* whole, and with no mark between thousands */
  NOTATION_DATES   /* as in date-ticks.h */
} Notation;

typedef struct {
  char *title;
  Scale scale;
  Notation notation;
  double min;
  double max;
  double overhang;    /* beyond the ends of a range that the user gives, so that the bars there stay whole */
  gboolean is_fixed;  /* otherwise the range grows to hold the marks */
  gboolean is_whole;  /* ticks at whole numbers only */
  gboolean is_hidden; /* no ticks */
  gboolean is_reversed;
  gboolean keeps_margin; /* below 0 too */
  GPtrArray *categories; /* the labels of 0, 1, 2, …; or NULL */
  int name_lines;        /* if set, x names every category, in as many lines; otherwise those that fit */
} Axis;

Axis axis_new(void);
void axis_clear(Axis *self);

void axis_set_title(Axis *self, const char *title);
void axis_fix(Axis *self, double min, double max);
/* Widens the range to hold @value, unless it is fixed. */
void axis_include(Axis *self, double value);
/* Adds a category, and returns its value. */
double axis_add_category(Axis *self, const char *label);
/* Once all marks are in: leaves a margin, and gives an empty range some width. */
void axis_settle(Axis *self);

/* 0 at the start of the axis and 1 at its end. */
double axis_position(const Axis *self, double value);
/* An array of Tick, at least @spacing apart on an axis of @length. */
GArray *axis_ticks(const Axis *self, double length, double spacing);
const char *axis_tick_label(const Axis *self, const Tick *tick);
/* For a tooltip. */
const char *axis_format(const Axis *self, double value, NumberText *room);
