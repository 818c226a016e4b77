/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/page.h"

#include "app/widgets/drop-down-names.h"
#include "app/widgets/table-view.h"
#include "app/widgets/term-button.h"

typedef struct {
  UnseenSession *session;
  UnseenFigurePanel *panel;
} UnseenPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(UnseenPage, unseen_page, ADW_TYPE_BIN)

static UnseenPagePrivate *private_of(UnseenPage *self) {
  return unseen_page_get_instance_private(self);
}

UnseenPage *unseen_page_new(GType type, UnseenSession *session) {
  UnseenPage *self = g_object_new(type, NULL);
  private_of(self)->session = g_object_ref(session);
  if (UNSEEN_PAGE_GET_CLASS(self)->setup)
    private_of(self)->panel = UNSEEN_PAGE_GET_CLASS(self)->setup(self);
  drop_down_names_share(GTK_WIDGET(self));
  return self;
}

UnseenSession *unseen_page_get_session(UnseenPage *self) {
  return private_of(self)->session;
}

UnseenFigurePanel *unseen_page_get_panel(UnseenPage *self) {
  return private_of(self)->panel;
}

void unseen_page_notify(UnseenPage *self) {
  if (private_of(self)->session)
    unseen_session_notify(private_of(self)->session);
}

void unseen_page_refresh(UnseenPage *self) {
  UNSEEN_PAGE_GET_CLASS(self)->refresh(self);
}

void unseen_page_fill(UnseenPage *self) {
  UNSEEN_PAGE_GET_CLASS(self)->fill(self);
}

void unseen_page_update(UnseenPage *self) {
  UNSEEN_PAGE_GET_CLASS(self)->update(self);
}

gboolean unseen_page_follows_sample(UnseenPage *self) {
  return UNSEEN_PAGE_GET_CLASS(self)->follows_sample(self);
}

Subject unseen_page_get_subject(UnseenPage *self) {
  return UNSEEN_PAGE_GET_CLASS(self)->get_subject(self);
}

const char *unseen_page_get_next_step(UnseenPage *self) {
  return UNSEEN_PAGE_GET_CLASS(self)->get_next_step(self);
}

guint unseen_page_get_aspects(UnseenPage *self) {
  return UNSEEN_PAGE_GET_CLASS(self)->get_aspects(self);
}

SampleChoice unseen_page_get_sample_choice(UnseenPage *self) {
  UnseenPageClass *klass = UNSEEN_PAGE_GET_CLASS(self);
  return klass->get_sample_choice ? klass->get_sample_choice(self) : CHOOSE_ONE;
}

gboolean unseen_page_can_draw_sample(UnseenPage *self) {
  return UNSEEN_PAGE_GET_CLASS(self)->draw_sample != NULL;
}

void unseen_page_draw_sample(UnseenPage *self) {
  UNSEEN_PAGE_GET_CLASS(self)->draw_sample(self);
}

static void fill(UnseenPage *self) {
  UnseenFigurePanel *panel = unseen_page_get_panel(self);
  if (!panel)
    return;
  Part part = unseen_figure_panel_get_kind(panel)->part;
  const Findings *shown = unseen_figure_panel_get_findings(panel);
  gboolean was_stopped = shown && !(shown->complete & 1U << part);
  if (!part_info(part)->study && !unseen_figure_panel_is_stale(panel) && !was_stopped)
    unseen_figure_panel_gather(panel);
}

static void update(UnseenPage *self) {
  if (unseen_page_get_panel(self))
    unseen_figure_panel_gather(unseen_page_get_panel(self));
}

static gboolean follows_sample(UnseenPage *self) {
  return unseen_page_get_panel(self) != NULL;
}

static Subject get_subject(UnseenPage *self) {
  return SUBJECT_DATA;
}

static const char *get_next_step(UnseenPage *self) {
  return "win.export";
}

static guint get_aspects(UnseenPage *self) {
  UnseenFigurePanel *panel = unseen_page_get_panel(self);
  Parts parts = panel ? figure_kind_parts(unseen_figure_panel_get_kind(panel)) : 0;
  guint aspects = ASPECT_LEVEL;
  for (Part part = 0; part < N_PARTS; part++)
    aspects |= parts & 1U << part ? part_info(part)->aspects : 0;
  return aspects;
}

static void unseen_page_finalize(GObject *object) {
  g_clear_object(&private_of(UNSEEN_PAGE(object))->session);
  G_OBJECT_CLASS(unseen_page_parent_class)->finalize(object);
}

static void unseen_page_class_init(UnseenPageClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = unseen_page_finalize;
  klass->fill = fill;
  klass->update = update;
  klass->follows_sample = follows_sample;
  klass->get_subject = get_subject;
  klass->get_next_step = get_next_step;
  klass->get_aspects = get_aspects;
  g_type_ensure(UNSEEN_TYPE_FIGURE_PANEL);
  g_type_ensure(UNSEEN_TYPE_TABLE_VIEW);
  g_type_ensure(UNSEEN_TYPE_TERM_BUTTON);
}

static void unseen_page_init(UnseenPage *self) {
}
