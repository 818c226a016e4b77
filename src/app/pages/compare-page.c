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

  GtkLabel *question;
  GtkLabel *subject;
  GtkLabel *headline;
  GtkLabel *details;
  GtkBox *notices;
  UnseenFigurePanel *panel;

  Findings *shown;              /* whose notices are listed, or NULL */
  gboolean had_several_samples; /* at the last refresh */
};

G_DEFINE_FINAL_TYPE(UnseenComparePage, unseen_compare_page, UNSEEN_TYPE_PAGE)

static const Request *request_of(UnseenComparePage *self) {
  return unseen_session_get_request(unseen_page_get_session(UNSEEN_PAGE(self)), SUBJECT_DATA);
}

static Part shown_part(UnseenComparePage *self) {
  return unseen_figure_panel_get_kind(self->panel)->part;
}

static const Comparison *comparison_in(const Findings *findings) {
  return findings ? findings_comparison(findings) : NULL;
}

static gboolean has_several_samples(UnseenComparePage *self) {
  const Dataset *dataset = request_of(self)->dataset;

  return dataset && dataset->samples->len > 1;
}

static SampleChoice get_sample_choice(UnseenPage *page) {
  Part part = shown_part(UNSEEN_COMPARE_PAGE(page));

  if (part == PART_ACCUMULATION)
    return CHOOSE_OVERLAID;
  if (part_info(part)->aspects & ASPECT_ONLY)
    return CHOOSE_COMPARED;

  return CHOOSE_ONE;
}

static gboolean asks_which_is_richer(UnseenComparePage *self) {
  return has_several_samples(self) && get_sample_choice(UNSEEN_PAGE(self)) == CHOOSE_COMPARED;
}

/* With one sample the page turns to its estimators, and it turns back once there are several. */
static void offer_figures(UnseenComparePage *self) {
  gboolean has_several = has_several_samples(self);
  gboolean has_gained_samples = has_several && !self->had_several_samples;
  const FigureKind *kind = unseen_figure_panel_get_kind(self->panel);

  if (!has_several && kind->needs_several_samples)
    unseen_figure_panel_choose(self->panel, "estimators");
  else if (has_gained_samples && kind->part == PART_RICHNESS)
    unseen_figure_panel_choose(self->panel, "diversity");

  self->had_several_samples = has_several;
  unseen_figure_panel_offer_several(self->panel, has_several);
}

static const char *find_question(UnseenComparePage *self) {
  if (asks_which_is_richer(self))
    return _("Is one sample richer than another?");

  switch (shown_part(self)) {
  case PART_SAMPLES:
    return _("How many species are there?");
  case PART_ACCUMULATION:
  case PART_CURVES:
    return _("Was the sampling enough?");
  default:
    return _("What do other methods say?");
  }
}

static void show_question(UnseenComparePage *self) {
  UnseenSession *session = unseen_page_get_session(UNSEEN_PAGE(self));
  const Request *request = request_of(self);
  gboolean is_of_one_sample = !asks_which_is_richer(self) && shown_part(self) != PART_SAMPLES;

  label_take_text(self->question, unseen_session_reword(session, g_strdup(find_question(self))));
  label_take_text(self->subject, request->dataset && is_of_one_sample ? request_describe(request) : NULL);
}

/* NULL while there is no comparison. */
static char *word_verdict(UnseenComparePage *self, const Findings *findings,
                          char *(*describe)(const Comparison *)) {
  const Comparison *comparison = comparison_in(findings);
  if (!comparison)
    return NULL;

  FigureOptions options = unseen_figure_panel_get_options(self->panel);

  return wording_verdict(&options, &findings->request, comparison, describe);
}

static void show_notices(UnseenComparePage *self, Findings *findings) {
  const Comparison *comparison = comparison_in(findings);
  if (comparison == comparison_in(self->shown))
    return;

  g_clear_pointer(&self->shown, findings_unref);
  if (findings)
    self->shown = findings_ref(findings);

  notice_list_clear(self->notices);
  if (comparison) {
    notice_list_add(self->notices, comparison->dataset->label.notices, TRUE);
    notice_list_add(self->notices, comparison->warnings, TRUE);
  }
}

static UnseenFigurePanel *setup(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);

  unseen_figure_panel_setup(self->panel, unseen_page_get_session(page), FIGURE_PAGE_COMPARE,
                            _("Press Fit to estimate the number of species."));

  return self->panel;
}

static void refresh(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);

  offer_figures(self);

  gboolean compares = asks_which_is_richer(self);
  Findings *findings = compares ? unseen_session_get_findings(session, SUBJECT_DATA, PART_COMPARISON) : NULL;

  /* The headline is the verdict of a comparison, or else the figure's first sentence. */
  unseen_figure_panel_lead_in(self->panel, compares ? NULL : self->headline);
  unseen_figure_panel_refresh(self->panel, SUBJECT_DATA);

  show_question(self);
  if (compares)
    label_take_text(self->headline, word_verdict(self, findings, verdict_richness));
  label_take_text(self->details, word_verdict(self, findings, verdict_details));
  show_notices(self, findings);
}

static void update(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);

  UNSEEN_PAGE_CLASS(unseen_compare_page_parent_class)->update(page);

  if (asks_which_is_richer(self))
    unseen_session_gather(unseen_page_get_session(page), SUBJECT_DATA, NEEDS(COMPARISON));
}

/* The sentence heads every figure of the comparison, and must not be older than it. */
static void fill(UnseenPage *page) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(page);

  if (!unseen_figure_panel_is_stale(self->panel))
    update(page);
}

static void unseen_compare_page_finalize(GObject *object) {
  UnseenComparePage *self = UNSEEN_COMPARE_PAGE(object);

  g_clear_pointer(&self->shown, findings_unref);

  G_OBJECT_CLASS(unseen_compare_page_parent_class)->finalize(object);
}

static void unseen_compare_page_class_init(UnseenComparePageClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  UnseenPageClass *page_class = UNSEEN_PAGE_CLASS(klass);

  object_class->finalize = unseen_compare_page_finalize;

  page_class->setup = setup;
  page_class->refresh = refresh;
  page_class->fill = fill;
  page_class->update = update;
  page_class->get_sample_choice = get_sample_choice;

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
