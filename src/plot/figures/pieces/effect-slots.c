/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/effect-slots.h"

/* In points. The first is what the axes of a figure of one column leave. */
#define NARROW_PLOT_WIDTH 200.0
#define NARROWEST_PLOT 115.0
#define BESIDE_PLOT 30.0
#define USUAL_PLOT_WIDTH 230.0
#define USUAL_PLOT_HEIGHT 150.0
#define USUAL_PANEL_HEIGHT 115.0
#define LEAST_LANE_WIDTH 18.0
#define WIDEST_LANE 60.0
/* Of a name's font, a little on the wide side. */
#define LETTER_WIDTH 4.2

/* The height of a lane in a row: at least, and at most while all fit a figure of the last height. */
#define LEAST_LANE_HEIGHT 7.5
#define TALLEST_LANE 26.0
#define USUAL_HEIGHT_OF_ROWS 380.0

/* The lanes share the first of these of their slot, and the marks take the second of their lane. */
#define SHARE_FOR_LANES 0.84
#define SHARE_FOR_MARKS 0.82

enum {
  MOST_NAME_LINES = 2
};

static guint count_slots(const EffectSlots *self) {
  return self->term->levels->len;
}

static const char *name_of_slot(const EffectSlots *self, guint slot, const FigureOptions *options) {
  return figure_options_name(options, effect_term_level(self->term, slot)->name);
}

/* The letters in the longer line, if @name breaks at its best space. */
static glong length_in_two_lines(const char *name) {
  glong length = g_utf8_strlen(name, -1);
  glong best = length;
  glong before = 0;

  for (const char *at = name; *at; at = g_utf8_next_char(at), before++)
    if (*at == ' ')
      best = MIN(best, MAX(before, length - before - 1));

  return best;
}

/* That the slots need along x, with names of @n_lines. */
static double find_plot_width(const EffectSlots *self, const FigureOptions *options, int n_lines) {
  double slot_width = self->n_lanes * LEAST_LANE_WIDTH;

  for (guint slot = 0; slot < count_slots(self); slot++) {
    const char *name = name_of_slot(self, slot, options);
    glong n_letters = n_lines == 1 ? g_utf8_strlen(name, -1) : length_in_two_lines(name);

    slot_width = fmax(slot_width, (double)(n_letters + 1) * LETTER_WIDTH);
  }

  return slot_width * count_slots(self);
}

static void arrange_upright(EffectSlots *self, Figure *figure, double plot_width, gboolean has_panels) {
  double least_width = fmax(plot_width, NARROWEST_PLOT);

  figure->panel_width = least_width + BESIDE_PLOT;
  figure->keeps_panel_width = TRUE;
  figure->aspect = has_panels ? 0.88 : 0.55;

  self->slot_length = (has_panels ? least_width + BESIDE_PLOT : USUAL_PLOT_WIDTH) / count_slots(self);
  self->value_length = has_panels ? USUAL_PANEL_HEIGHT : USUAL_PLOT_HEIGHT;
}

static void arrange_in_rows(EffectSlots *self, Figure *figure, gboolean has_panels) {
  double lane_height = USUAL_HEIGHT_OF_ROWS / (count_slots(self) * self->n_lanes);
  double tallest = self->n_lanes > 1 ? TALLEST_LANE / 2 : TALLEST_LANE;

  figure->panel_width = NARROWEST_PLOT;
  figure->least_row_height = self->n_lanes * LEAST_LANE_HEIGHT / SHARE_FOR_LANES;
  figure->row_height = fmax(self->n_lanes * fmin(lane_height, tallest), figure->least_row_height);

  self->has_rows = TRUE;
  self->slot_length = figure->row_height;
  self->value_length = has_panels ? NARROWEST_PLOT : NARROW_PLOT_WIDTH;
}

void effect_slots_init(EffectSlots *self, Figure *figure, const Effects *effects,
                       const EffectColours *colours, const FigureOptions *options) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(effects != NULL);

  *self = (EffectSlots){
      .term = effects_term(effects, effects->chosen[0], 0),
      .slot_of_level = g_new0(guint, effects->design->terms[0]->levels->len),
      .n_lanes = effect_colours_are_levels(colours) ? colours->names->len : 1,
  };

  for (guint slot = 0; slot < count_slots(self); slot++)
    self->slot_of_level[effect_term_level(self->term, slot)->levels[0]] = slot;

  gboolean has_panels = effects->n_chosen > 1;

  for (self->name_lines = 1; self->name_lines <= MOST_NAME_LINES; self->name_lines++) {
    double plot_width = find_plot_width(self, options, self->name_lines);

    if (plot_width <= NARROW_PLOT_WIDTH) {
      arrange_upright(self, figure, plot_width, has_panels);
      return;
    }
  }

  arrange_in_rows(self, figure, has_panels);
}

void effect_slots_clear(EffectSlots *self) {
  g_return_if_fail(self != NULL);

  g_free(self->slot_of_level);
}

void effect_slots_name(const EffectSlots *self, EffectPanel *panel) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(panel != NULL);

  Axis *axis = self->has_rows ? &panel->chart->y : &panel->chart->x;

  if (self->has_rows)
    axis->is_reversed = TRUE;
  else
    axis->name_lines = self->name_lines;

  for (guint slot = 0; slot < count_slots(self); slot++)
    axis_add_category(axis, name_of_slot(self, slot, panel->options));
}

static double lane_width(const EffectSlots *self) {
  return fmin(SHARE_FOR_LANES / self->n_lanes, WIDEST_LANE / self->slot_length);
}

double effect_slots_place(const EffectSlots *self, guint slot, guint lane) {
  return slot + (lane - (self->n_lanes - 1) / 2.0) * lane_width(self);
}

double effect_slots_reach(const EffectSlots *self) {
  return SHARE_FOR_MARKS * lane_width(self) / 2;
}
