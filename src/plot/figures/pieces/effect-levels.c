/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/effect-levels.h"

#include "plot/figures/pieces/effect-replicates.h"
#include "plot/swarm.h"

/* Of the reach of a lane: the dots keep to this, so that the mean shows on either side of them. */
#define SHARE_FOR_DOTS 0.82
/* In diameters: from one dot to its neighbour, and from one replicate's stack of dots to the next. */
#define DOT_SPACING 1.15
#define STACK_SPACING 2.4

/* The dots */

static guint slot_of(const EffectPanel *panel, const EffectSlots *slots, const EffectDot *dot) {
  const Design *design = panel->effects->design;

  return slots->slot_of_level[design->terms[0]->level_of_unit[design_row(design, dot->sample)]];
}

static guint lane_of(const EffectSlots *slots, const EffectDot *dot) {
  return slots->n_lanes > 1 ? dot->colour : 0;
}

/* Numbers the lanes of all the slots. */
static guint swarm_of(const EffectPanel *panel, const EffectSlots *slots, const EffectDot *dot) {
  return slot_of(panel, slots, dot) * slots->n_lanes + lane_of(slots, dot);
}

/* The axis is not settled yet, so this one holds the dots in its stead. */
static Axis axis_of_dots(const EffectPanel *panel) {
  const Axis *values = effect_panel_values(panel);
  Axis axis = axis_new();

  axis.scale = values->scale;
  axis_include(&axis, values->min);
  axis_include(&axis, values->max);
  for (guint i = 0; i < panel->dots->len; i++)
    axis_include(&axis, effect_panel_dot(panel, i)->value);
  axis_settle(&axis);

  return axis;
}

/* Each dot is one of the @swarm. */
static void swarm_dots(const EffectPanel *panel, const EffectSlots *slots, GArray *swarm,
                       guint *member_of_dot) {
  Axis axis = axis_of_dots(panel);
  double diameters = slots->value_length / effect_panel_dot_diameter(panel);

  for (guint i = 0; i < panel->dots->len; i++) {
    const EffectDot *dot = effect_panel_dot(panel, i);
    SwarmDot member = {.swarm = swarm_of(panel, slots, dot),
                       .height = diameters * axis_position(&axis, dot->value)};

    member_of_dot[i] = swarm->len;
    g_array_append_val(swarm, member);
  }
}

/* The dots of one replicate in one lane are a stack, and each stack is one of the @swarm. All have one
 * height, so that they stand side by side. */
static void swarm_stacks(const EffectPanel *panel, const EffectSlots *slots, GArray *swarm,
                         guint *member_of_dot) {
  g_autofree gint64 *keys = g_new(gint64, panel->dots->len);
  g_autoptr(GHashTable) members = g_hash_table_new(g_int64_hash, g_int64_equal);

  for (guint i = 0; i < panel->dots->len; i++) {
    const EffectDot *dot = effect_panel_dot(panel, i);
    SwarmDot member = {.swarm = swarm_of(panel, slots, dot)};
    gpointer index;

    keys[i] = (gint64)member.swarm * G_MAXINT + dot->replicate;
    if (!g_hash_table_lookup_extended(members, &keys[i], NULL, &index)) {
      index = GUINT_TO_POINTER(swarm->len);
      g_hash_table_insert(members, &keys[i], index);
      g_array_append_val(swarm, member);
    }

    member_of_dot[i] = GPOINTER_TO_UINT(index);
  }
}

static void place_dots(EffectPanel *panel, const EffectSlots *slots) {
  g_autoptr(GArray) swarm = g_array_new(FALSE, FALSE, sizeof(SwarmDot));
  g_autofree guint *member_of_dot = g_new0(guint, panel->dots->len);

  if (effect_replicates_are_joined(panel->effects->design))
    swarm_stacks(panel, slots, swarm, member_of_dot);

  gboolean has_stacks = swarm->len > 0 && swarm->len < panel->dots->len;
  if (!has_stacks) {
    g_array_set_size(swarm, 0);
    swarm_dots(panel, slots, swarm, member_of_dot);
  }

  double diameter = effect_panel_dot_diameter(panel) / slots->slot_length;
  double step = diameter * (has_stacks ? STACK_SPACING : DOT_SPACING);
  swarm_spread((SwarmDot *)swarm->data, swarm->len, step, SHARE_FOR_DOTS * effect_slots_reach(slots));

  for (guint i = 0; i < panel->dots->len; i++) {
    EffectDot *dot = effect_panel_dot(panel, i);
    double middle = effect_slots_place(slots, slot_of(panel, slots, dot), lane_of(slots, dot));

    dot->place = middle + g_array_index(swarm, SwarmDot, member_of_dot[i]).offset;
  }
}

/* The means */

const EffectTerm *effect_levels_term(const Effects *effects, Response response,
                                     const EffectColours *colours) {
  g_return_val_if_fail(effects != NULL, NULL);

  if (effect_colours_are_levels(colours) &&
      effects_term(effects, response, EFFECT_INTERACTION)->levels->len > 0)
    return effects_term(effects, response, EFFECT_INTERACTION);

  return effects_term(effects, response, 0);
}

typedef struct {
  double from;
  double to;
} Span;

/* A combination spans its lane, and a level of the first term all the lanes of its slot. */
static Span span_of(const EffectPanel *panel, const EffectSlots *slots, const EffectTerm *term, guint index) {
  const EffectLevel *level = effect_term_level(term, index);
  guint slot = slots->slot_of_level[level->levels[0]];
  guint first = 0;
  guint last = slots->n_lanes - 1;

  if (term->kind == TERM_INTERACTION) {
    first = panel->colours->colour_of_level[level->levels[1]];
    last = first;
  }

  return (Span){
      .from = effect_slots_place(slots, slot, first) - effect_slots_reach(slots),
      .to = effect_slots_place(slots, slot, last) + effect_slots_reach(slots),
  };
}

static void add_intervals(EffectPanel *panel, const EffectSlots *slots, const EffectTerm *term) {
  g_autofree char *label = describe_interval(panel->effects->level);
  LayerStyle style = {.kind = LAYER_BARS, .ink = INK_TEXT, .opacity = INTERVAL_OPACITY, .may_overflow = TRUE};
  Layer *layer = chart_add_layer(panel->chart, style, label);

  for (guint i = 0; i < term->levels->len; i++) {
    Bounded mean = effect_panel_admit(panel, effect_term_level(term, i)->mean);
    Span span = span_of(panel, slots, term, i);

    layer_add(layer, effect_panel_mark(panel, span.from, mean.lower, span.to, mean.upper));
  }
}

static void add_means(EffectPanel *panel, const EffectSlots *slots, const EffectTerm *term) {
  LayerStyle style = {.kind = LAYER_STEMS, .ink = INK_TEXT, .size = 1.4, .may_overflow = TRUE};
  Layer *layer = chart_add_layer(panel->chart, style, _("Mean"));

  for (guint i = 0; i < term->levels->len; i++) {
    double mean = effect_panel_admit(panel, effect_term_level(term, i)->mean).value;
    Span span = span_of(panel, slots, term, i);

    layer_add(layer, effect_panel_mark(panel, span.from, mean, span.to, mean));
  }
}

gboolean effect_levels_have_letters(const Effects *effects, Response response) {
  g_return_val_if_fail(effects != NULL, FALSE);

  /* They speak of the first term's effect, which an interaction makes several. */
  if (effects_interact(effects, response))
    return FALSE;

  return effect_term_level(effects_term(effects, response, 0), 0)->letters != NULL;
}

/* A panel with none has the layer too, so that the frames line up. */
static void add_letters(EffectPanel *panel) {
  LayerStyle style = {.kind = LAYER_TAGS, .ink = INK_TEXT, .may_overflow = TRUE, .is_silent = TRUE};
  Layer *layer = chart_add_layer(panel->chart, style, NULL);
  if (!effect_levels_have_letters(panel->effects, panel->response))
    return;

  const EffectTerm *term = effects_term(panel->effects, panel->response, 0);

  for (guint slot = 0; slot < term->levels->len; slot++)
    layer_add_named(layer, effect_panel_mark(panel, slot, 0, slot, 0),
                    effect_term_level(term, slot)->letters);
}

void effect_levels_draw(EffectPanel *panel, const EffectSlots *slots) {
  g_return_if_fail(panel != NULL);
  g_return_if_fail(slots != NULL);

  const EffectTerm *term = effect_levels_term(panel->effects, panel->response, panel->colours);

  effect_slots_name(slots, panel);
  add_intervals(panel, slots, term);
  add_means(panel, slots, term);

  place_dots(panel, slots);
  effect_replicates_join(panel);
  effect_panel_add_dots(panel);

  if (effect_panel_is_crowded(panel))
    add_means(panel, slots, term);
  add_letters(panel);
}
