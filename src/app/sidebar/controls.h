/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The settings and reading options that the sidebar offers, and where it offers them. */
#pragma once

#include "app/session.h"

typedef enum {
  CONTROL_ENTRY,
  CONTROL_PERCENT,
  CONTROL_CHOICE,
  CONTROL_CHECK,
  CONTROL_FILTER,
  CONTROL_NAMES
} ControlType;

/* The rows of a drop-down. Both arrays own their strings. */
typedef struct {
  GPtrArray *values; /* NULL among them resets the flag */
  GPtrArray *titles;
} Choices;

/* Copies both strings. */
static inline void choices_add(Choices *self, const char *value, const char *title) {
  g_ptr_array_add(self->values, g_strdup(value));
  g_ptr_array_add(self->titles, g_strdup(title));
}

typedef struct {
  const char *flag;
  const char *title; /* untranslated */
  guint topics;
  ControlType type;
  const Setting *setting; /* NULL for a reading option */
  gboolean is_advanced;

  /* Of a reading option. */
  gboolean needs_description; /* its choices do not speak for themselves */
  gboolean (*applies)(UnseenSession *session);
  void (*list)(Choices *choices, const Input *input); /* @input may be NULL */

  /* Of CONTROL_NAMES, which is offered only with an input. */
  const char *question; /* untranslated */
  void (*list_in_use)(Choices *choices, const Input *input);
} Control;

/* The reading options, then a control for each setting of the schema. */
guint controls_count(void);
Control control_at(guint index);
/* There must be one. */
Control control_find(const char *flag);

/* A setting is offered only if it is of one of @aspects. */
gboolean control_is_offered(const Control *self, UnseenSession *session, Topic topic, guint aspects);

/* The session's input, or its part for a flag that may differ between parts. NULL before the first. */
const Input *control_get_input(const Control *self, UnseenSession *session);

/* Adds to @choices. */
void control_list_choices(const Control *self, UnseenSession *session, Choices *choices);

/* As its flag would spell it, or NULL. The caller frees it. */
char *control_get_value(const Control *self, UnseenSession *session);

/* What an empty entry stands for, translated, or NULL when it may not be empty. Its value is then "0". */
const char *control_get_placeholder(const Control *self);

/* Its flag's help, translated. */
const char *control_get_description(const Control *self);
