/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/page.h"

#include "app/widgets/drop-down-names.h"
#include "app/widgets/table-view.h"
#include "app/widgets/term-button.h"

typedef struct {
  UnseenSession *session;   /* NULL while the template is being built */
  UnseenFigurePanel *panel; /* NULL for a page without figures */
} UnseenPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(UnseenPage, unseen_page, ADW_TYPE_BIN)

static UnseenPagePrivate *private_of(UnseenPage *self) {
  return unseen_page_get_instance_private(self);
}

UnseenPage *unseen_page_new(GType type, UnseenSession *session) {
  g_return_val_if_fail(g_type_is_a(type, UNSEEN_TYPE_PAGE), NULL);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  UnseenPage *self = g_object_new(type, NULL);
  UnseenPagePrivate *priv = private_of(self);
  UnseenPageClass *klass = UNSEEN_PAGE_GET_CLASS(self);

  priv->session = g_object_ref(session);
  if (klass->setup)
    priv->panel = klass->setup(self);
  drop_down_names_share(GTK_WIDGET(self));

  return self;
}

UnseenSession *unseen_page_get_session(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), NULL);

  return private_of(self)->session;
}

UnseenFigurePanel *unseen_page_get_panel(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), NULL);

  return private_of(self)->panel;
}

void unseen_page_notify(UnseenPage *self) {
  g_return_if_fail(UNSEEN_IS_PAGE(self));

  UnseenSession *session = private_of(self)->session;
  if (session)
    unseen_session_notify(session);
}

void unseen_page_refresh(UnseenPage *self) {
  g_return_if_fail(UNSEEN_IS_PAGE(self));

  UNSEEN_PAGE_GET_CLASS(self)->refresh(self);
}

void unseen_page_fill(UnseenPage *self) {
  g_return_if_fail(UNSEEN_IS_PAGE(self));

  UNSEEN_PAGE_GET_CLASS(self)->fill(self);
}

void unseen_page_update(UnseenPage *self) {
  g_return_if_fail(UNSEEN_IS_PAGE(self));

  UNSEEN_PAGE_GET_CLASS(self)->update(self);
}

gboolean unseen_page_follows_sample(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), FALSE);

  return UNSEEN_PAGE_GET_CLASS(self)->follows_sample(self);
}

Subject unseen_page_get_subject(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), SUBJECT_DATA);

  return UNSEEN_PAGE_GET_CLASS(self)->get_subject(self);
}

const char *unseen_page_get_next_step(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), NULL);

  return UNSEEN_PAGE_GET_CLASS(self)->get_next_step(self);
}

guint unseen_page_get_aspects(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), 0);

  return UNSEEN_PAGE_GET_CLASS(self)->get_aspects(self);
}

SampleChoice unseen_page_get_sample_choice(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), CHOOSE_ONE);

  UnseenPageClass *klass = UNSEEN_PAGE_GET_CLASS(self);

  return klass->get_sample_choice ? klass->get_sample_choice(self) : CHOOSE_ONE;
}

gboolean unseen_page_can_draw_sample(UnseenPage *self) {
  g_return_val_if_fail(UNSEEN_IS_PAGE(self), FALSE);

  return UNSEEN_PAGE_GET_CLASS(self)->draw_sample != NULL;
}

void unseen_page_draw_sample(UnseenPage *self) {
  g_return_if_fail(UNSEEN_IS_PAGE(self));
  g_return_if_fail(unseen_page_can_draw_sample(self));

  UNSEEN_PAGE_GET_CLASS(self)->draw_sample(self);
}

static void default_fill(UnseenPage *self) {
  UnseenFigurePanel *panel = unseen_page_get_panel(self);
  if (!panel)
    return;

  Part part = unseen_figure_panel_get_kind(panel)->part;
  const Findings *shown = unseen_figure_panel_get_findings(panel);
  gboolean is_study = part_info(part)->study != NULL;
  gboolean was_stopped = shown && !parts_include(shown->complete, part);

  if (!is_study && !was_stopped && !unseen_figure_panel_is_stale(panel))
    unseen_figure_panel_gather(panel);
}

static void default_update(UnseenPage *self) {
  UnseenFigurePanel *panel = unseen_page_get_panel(self);

  if (panel)
    unseen_figure_panel_gather(panel);
}

static gboolean default_follows_sample(UnseenPage *self) {
  return unseen_page_get_panel(self) != NULL;
}

static Subject default_get_subject(UnseenPage *self) {
  return SUBJECT_DATA;
}

static const char *default_get_next_step(UnseenPage *self) {
  return "win.export";
}

static guint default_get_aspects(UnseenPage *self) {
  UnseenFigurePanel *panel = unseen_page_get_panel(self);
  guint aspects = ASPECT_LEVEL;

  if (!panel)
    return aspects;

  Parts parts = figure_kind_parts(unseen_figure_panel_get_kind(panel));
  for (Part part = 0; part < N_PARTS; part++)
    if (parts_include(parts, part))
      aspects |= part_info(part)->aspects;

  return aspects;
}

static void unseen_page_finalize(GObject *object) {
  UnseenPagePrivate *priv = private_of(UNSEEN_PAGE(object));

  g_clear_object(&priv->session);

  G_OBJECT_CLASS(unseen_page_parent_class)->finalize(object);
}

static void unseen_page_class_init(UnseenPageClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->finalize = unseen_page_finalize;

  klass->fill = default_fill;
  klass->update = default_update;
  klass->follows_sample = default_follows_sample;
  klass->get_subject = default_get_subject;
  klass->get_next_step = default_get_next_step;
  klass->get_aspects = default_get_aspects;

  g_type_ensure(UNSEEN_TYPE_FIGURE_PANEL);
  g_type_ensure(UNSEEN_TYPE_TABLE_VIEW);
  g_type_ensure(UNSEEN_TYPE_TERM_BUTTON);
}

static void unseen_page_init(UnseenPage *self) {
}
