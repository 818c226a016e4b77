/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A model in place of data: samples drawn from it, and the paper's studies. */
#include "app/pages/page-kinds.h"
#include "app/widgets/style-class.h"

#include <glib/gi18n.h>

/* In the order of the drop-down. */
static const Subject truths[] = {SUBJECT_MODEL, SUBJECT_PAPER, SUBJECT_DATA};

struct _UnseenLaboratoryPage {
  UnseenPage parent;

  GtkLabel *headline;
  UnseenFigurePanel *panel;
  GtkWidget *sample_controls;
  GtkWidget *study_controls;
  GtkWidget *draw;
  GtkWidget *run;
  GtkDropDown *truth;
};

G_DEFINE_FINAL_TYPE(UnseenLaboratoryPage, unseen_laboratory_page, UNSEEN_TYPE_PAGE)

static Part shown_part(UnseenLaboratoryPage *self) {
  return unseen_figure_panel_get_kind(self->panel)->part;
}

static UnseenFigurePanel *setup(UnseenPage *page) {
  UnseenLaboratoryPage *self = UNSEEN_LABORATORY_PAGE(page);

  unseen_figure_panel_setup(self->panel, unseen_page_get_session(page), FIGURE_PAGE_LABORATORY,
                            _("Draw a sample or run the study to see its figure."));
  unseen_figure_panel_lead_in(self->panel, self->headline);

  return self->panel;
}

static void refresh(UnseenPage *page) {
  UnseenLaboratoryPage *self = UNSEEN_LABORATORY_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);
  gboolean is_study = part_info(shown_part(self))->study != NULL;
  Subject subject = is_study ? truths[gtk_drop_down_get_selected(self->truth)] : SUBJECT_MODEL;

  unseen_figure_panel_refresh(self->panel, subject);

  gboolean is_stale = unseen_figure_panel_is_stale(self->panel);
  style_class_set(self->draw, "suggested-action", !is_stale);
  style_class_set(self->run, "suggested-action", !is_stale);

  gboolean lacks_data =
      subject == SUBJECT_DATA && !unseen_session_get_request(session, SUBJECT_DATA)->dataset;
  gtk_widget_set_visible(self->sample_controls, !is_study);
  gtk_widget_set_visible(self->study_controls, is_study);
  gtk_widget_set_sensitive(self->run, !lacks_data);
}

static void fill(UnseenPage *page) {
  unseen_session_gather(unseen_page_get_session(page), SUBJECT_MODEL, NEEDS(PMF));
  UNSEEN_PAGE_CLASS(unseen_laboratory_page_parent_class)->fill(page);
}

static gboolean follows_sample(UnseenPage *page) {
  return FALSE;
}

static Subject get_subject(UnseenPage *page) {
  return SUBJECT_MODEL;
}

/* The page has a blue button of its own. */
static const char *get_next_step(UnseenPage *page) {
  return NULL;
}

static guint get_aspects(UnseenPage *page) {
  UnseenLaboratoryPage *self = UNSEEN_LABORATORY_PAGE(page);
  guint aspects = UNSEEN_PAGE_CLASS(unseen_laboratory_page_parent_class)->get_aspects(page);

  /* A sample can be drawn from any figure that is no study. */
  if (gtk_widget_get_visible(self->sample_controls))
    aspects |= part_info(PART_RICHNESS)->aspects;

  return aspects;
}

static void draw_sample(UnseenPage *page) {
  UnseenLaboratoryPage *self = UNSEEN_LABORATORY_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);
  g_autoptr(Findings) findings = unseen_session_collect(session, SUBJECT_MODEL);

  /* The present sample is passed over only once it has been fitted. */
  if (findings->complete & NEEDS(RICHNESS)) {
    gint64 next = findings->request.settings.replicate % MAX_REPLICATIONS + 1;
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, next);

    unseen_session_set(session, "replicate", text, NULL);
  }

  if (shown_part(self) != PART_RICHNESS)
    unseen_figure_panel_choose(self->panel, "fit");
}

static void unseen_laboratory_page_class_init(UnseenLaboratoryPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  UnseenPageClass *page_class = UNSEEN_PAGE_CLASS(klass);

  page_class->setup = setup;
  page_class->refresh = refresh;
  page_class->fill = fill;
  page_class->get_next_step = get_next_step;
  page_class->get_aspects = get_aspects;
  page_class->follows_sample = follows_sample;
  page_class->get_subject = get_subject;
  page_class->draw_sample = draw_sample;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/laboratory-page.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, headline);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, panel);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, sample_controls);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, study_controls);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, draw);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, run);
  gtk_widget_class_bind_template_child(widget_class, UnseenLaboratoryPage, truth);

  gtk_widget_class_bind_template_callback(widget_class, unseen_page_notify);
}

static void unseen_laboratory_page_init(UnseenLaboratoryPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
