/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Is this sample richer than that one? Its second view sets the estimators of one sample side by side. */
#include "analysis/comparison/verdict.h"
#include "app/pages/page-kinds.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "plot/wording.h"

#include <glib/gi18n.h>

struct _UnseenComparePage {
  UnseenPage parent;
  GtkLabel *question, *subject, *headline, *details;
  GtkBox *notices;
  UnseenFigurePanel *panel;
  Findings *shown;
  gboolean had_samples;
};

G_DEFINE_FINAL_TYPE(UnseenComparePage, unseen_compare_page, UNSEEN_TYPE_PAGE)

static const char *const figures_of_several[] = {"diversity", "differences", "similarity", "samples", NULL};

static gboolean has_samples(UnseenPage *page) {
  const Dataset *dataset = unseen_session_get_request(unseen_page_get_session(page), SUBJECT_DATA)->dataset;
  return dataset && dataset->samples->len > 1;
}

static SampleChoice get_sample_choice(UnseenPage *page) {
  Part part = unseen_figure_panel_get_kind(UNSEEN_COMPARE_PAGE(page)->panel)->part;
  if (part == PART_ACCUMULATION)
    return CHOOSE_OVERLAID;
  return part_info(part)->aspects & ASPECT_ONLY ? CHOOSE_COMPARED : CHOOSE_ONE;
}

static gboolean asks_which_is_richer(UnseenPage *page) {
  return has_samples(page) && get_sample_choice(page) == CHOOSE_COMPARED;
}

static void offer_figures(UnseenComparePage *self) {
  gboolean has_several = has_samples(UNSEEN_PAGE(self));
  if (!has_several && g_strv_contains(figures_of_several, unseen_figure_panel_get_kind(self->panel)->name))
    unseen_figure_panel_choose(self->panel, "estimators");
  if (has_several && !self->had_samples && unseen_figure_panel_get_kind(self->panel)->part == PART_RICHNESS)
    unseen_figure_panel_choose(self->panel, "diversity");
  self->had_samples = has_several;
  for (const char *const *name = figures_of_several; *name; name++)
    unseen_figure_panel_offer(self->panel, *name, has_several);
}

static void show_notices(UnseenComparePage *self, Findings *findings) {
  const Comparison *comparison = findings ? findings_comparison(findings) : NULL;
  if (comparison == (self->shown ? findings_comparison(self->shown) : NULL))
    return;
  g_clear_pointer(&self->shown, findings_unref);
  self->shown = findings ? findings_ref(findings) : NULL;
  notice_list_clear(self->notices);
  if (!comparison)
    return;
  notice_list_add(self->notices, comparison->dataset->label.notices, TRUE);
  notice_list_add(self->notices, comparison->warnings, TRUE);
}

static const char *find_question(UnseenComparePage *self) {
  Part part = unseen_figure_panel_get_kind(self->panel)->part;
  if (asks_which_is_richer(UNSEEN_PAGE(self)))
    return _("Is one sample richer than another?");
  if (part == PART_SAMPLES)
    return _("How many species are there?");
  return part == PART_ACCUMULATION || part == PART_CURVES ? _("Was the sampling enough?")
                                                          : _("What do other methods say?");
}

static void refresh(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);
  const Request *request = unseen_session_get_request(session, SUBJECT_DATA);
  offer_figures(self);
  gboolean compares = asks_which_is_richer(page);
  Findings *findings = compares ? unseen_session_get_findings(session, SUBJECT_DATA, PART_COMPARISON) : NULL;
  const Comparison *comparison = findings ? findings_comparison(findings) : NULL;
  unseen_figure_panel_lead_in(self->panel, compares ? NULL : self->headline);
  unseen_figure_panel_refresh(self->panel, SUBJECT_DATA);
  label_take_text(self->question, unseen_session_reword(session, g_strdup(find_question(self))));
  gboolean is_of_one = !compares && unseen_figure_panel_get_kind(self->panel)->part != PART_SAMPLES;
  label_take_text(self->subject, request->dataset && is_of_one ? request_describe(request) : NULL);
  FigureOptions options = unseen_figure_panel_get_options(self->panel);
  if (compares)
    label_take_text(self->headline,
                    comparison ? wording_verdict(&options, &findings->request, comparison, verdict_richness)
                               : NULL);
  label_take_text(self->details,
                  comparison ? wording_verdict(&options, &findings->request, comparison, verdict_details)
                             : NULL);
  show_notices(self, findings);
}

static void update(UnseenPage *page) {
  UNSEEN_PAGE_CLASS(unseen_compare_page_parent_class)->update(page);
  if (asks_which_is_richer(page))
    unseen_session_gather(unseen_page_get_session(page), SUBJECT_DATA, NEEDS(COMPARISON));
}

/* The sentence heads every figure of the comparison, and must not be older than it. */
static void fill(UnseenPage *page) {
  if (!unseen_figure_panel_is_stale(UNSEEN_COMPARE_PAGE(page)->panel))
    update(page);
}

static UnseenFigurePanel *setup(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);
  unseen_figure_panel_setup(self->panel, unseen_page_get_session(page),
                            "diversity curves similarity estimators",
                            "differences completeness ranks samples accumulation",
                            _("Press Fit to estimate the number of species."));
  return self->panel;
}

static void unseen_compare_page_finalize(GObject *object) {
  g_clear_pointer(&UNSEEN_COMPARE_PAGE(object)->shown, findings_unref);
  G_OBJECT_CLASS(unseen_compare_page_parent_class)->finalize(object);
}

static void unseen_compare_page_class_init(UnseenComparePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = unseen_compare_page_finalize;
  UNSEEN_PAGE_CLASS(klass)->setup = setup;
  UNSEEN_PAGE_CLASS(klass)->refresh = refresh;
  UNSEEN_PAGE_CLASS(klass)->fill = fill;
  UNSEEN_PAGE_CLASS(klass)->update = update;
  UNSEEN_PAGE_CLASS(klass)->get_sample_choice = get_sample_choice;
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/compare-page.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, question);
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, headline);
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, details);
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, notices);
  gtk_widget_class_bind_template_child(widget_class, UnseenComparePage, panel);
}

static void unseen_compare_page_init(UnseenComparePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
