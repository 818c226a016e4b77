/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/verdict-view.h"

#include "analysis/comparison/verdict.h"
#include "analysis/effects/effect-words.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "plot/wording.h"

#include <glib/gi18n.h>

void verdict_view_clear(VerdictView *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->listed, findings_unref);
}

static gboolean is_listed(const VerdictView *self, const Findings *findings, Part part) {
  if (!self->listed || self->listed_part != part)
    return FALSE;

  return findings_share(self->listed, findings, part_bit(part));
}

/* They are left alone while the result is the same, so that one that was expanded stays so. */
static void list_warnings(VerdictView *self, Findings *findings, Part part, const GPtrArray *warnings) {
  if (is_listed(self, findings, part))
    return;

  verdict_view_clear(self);
  self->listed = findings_ref(findings);
  self->listed_part = part;

  notice_list_clear(self->notices);
  notice_list_add_doubts(self->notices, findings->request.dataset->label.notices);
  notice_list_add(self->notices, warnings, TRUE);
}

static void show_comparison(VerdictView *self, Findings *findings, const FigureOptions *options) {
  const Comparison *comparison = findings_comparison(findings);
  const Request *request = &findings->request;

  label_take_text(self->headline, wording_verdict(options, request, comparison, verdict_richness));
  label_take_text(self->details, wording_verdict(options, request, comparison, verdict_details));
  list_warnings(self, findings, PART_COMPARISON, comparison->warnings);
}

/* Thin samples are no news while every measure on screen has all the samples. */
static GPtrArray *select_warnings(const Effects *effects) {
  gboolean draws_all_samples = TRUE;
  for (guint i = 0; i < effects->n_chosen; i++) {
    if (effects->responses[effects->chosen[i]].n_samples < effects->design->rows->len)
      draws_all_samples = FALSE;
  }

  GPtrArray *warnings = g_ptr_array_new();
  for (guint i = 0; i < effects->warnings->len; i++) {
    Notice *warning = effects->warnings->pdata[i];

    if (!draws_all_samples || !g_str_equal(warning->code, EFFECTS_THIN_CODE))
      g_ptr_array_add(warnings, warning);
  }

  return warnings;
}

static void keep_p_values_whole(GtkLabel *label) {
  g_autoptr(GRegex) pattern = g_regex_new("p [<=] [0-9]", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  for (g_regex_match(pattern, gtk_label_get_text(label), 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    int start;
    int end;
    g_match_info_fetch_pos(match, 0, &start, &end);

    PangoAttribute *unbroken = pango_attr_allow_breaks_new(FALSE);
    unbroken->start_index = start;
    unbroken->end_index = end;
    pango_attr_list_insert(attributes, unbroken);
  }

  gtk_label_set_attributes(label, attributes);
}

static void show_effects(VerdictView *self, Findings *findings, const FigureOptions *options) {
  const Effects *effects = findings_effects(findings);
  const Request *request = &findings->request;

  label_take_text(self->headline, wording_effects(options, request, effects, effects_headline));
  label_take_text(self->details, wording_effects(options, request, effects, effects_details));

  g_autoptr(GPtrArray) warnings = select_warnings(effects);
  list_warnings(self, findings, PART_EFFECTS, warnings);
}

void verdict_view_show(VerdictView *self, Findings *findings, Part part, const FigureOptions *options) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(part == PART_COMPARISON || part == PART_EFFECTS);
  g_return_if_fail(options != NULL);

  if (!findings || !findings_has(findings, part)) {
    label_take_text(self->headline, NULL);
    verdict_view_hide(self);
    return;
  }

  if (part == PART_EFFECTS)
    show_effects(self, findings, options);
  else
    show_comparison(self, findings, options);

  keep_p_values_whole(self->headline);
  keep_p_values_whole(self->details);
}

void verdict_view_invite(VerdictView *self, const Dataset *dataset) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(dataset != NULL);

  guint n_samples = dataset_n_samples(dataset);
  const char *question = ngettext("What do you want to compare the %u sample by?",
                                  "What do you want to compare the %u samples by?", n_samples);

  verdict_view_hide(self);
  label_take_text(self->headline, g_strdup_printf(question, n_samples));
  label_take_text(self->details, g_strdup(_("Choose what diversity may depend on. The samples are then the "
                                            "replicates of one test, and are not tested pair by pair.")));
}

void verdict_view_hide(VerdictView *self) {
  g_return_if_fail(self != NULL);

  verdict_view_clear(self);
  label_take_text(self->details, NULL);
  notice_list_clear(self->notices);
}
