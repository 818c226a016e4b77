/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A warning or a note about a reading or a result. */
#pragma once

#include <glib.h>

typedef struct {
  const char *code; /* stable, and static */
  gboolean is_warning;
  char *message;
  const char *option;        /* a flag, static: with @value, the choice that gives the other reading */
  char *value;               /* NULL when there is no such choice */
  const char *option_within; /* where @option only says which sheets or files it is for: the flag that it
                                gives them */
  char *outcome;             /* what that choice was tried and found to give, in words; or NULL */
  gboolean confirms;         /* the choice gives this same reading, without the warning */
} Notice;

/* An array of Notice that owns them. */
GPtrArray *notices_new(void);
Notice *notices_warn(GPtrArray *notices, const char *code, const char *format, ...) G_GNUC_PRINTF(3, 4);
Notice *notices_note(GPtrArray *notices, const char *code, const char *format, ...) G_GNUC_PRINTF(3, 4);
void notices_add_copies(GPtrArray *notices, const GPtrArray *others);
gboolean notices_have_warning(const GPtrArray *notices);
const Notice *notices_find(const GPtrArray *notices, const char *code);

/* Names the choice that gives the other reading. @option is static. */
void notice_offer(Notice *self, const char *option, const char *value);
void notice_withdraw_offer(Notice *self);
static inline const char *notice_inner_option(const Notice *self) {
  return self->option_within ? self->option_within : self->option;
}

/* Such as "--layout long", or NULL. */
char *notice_flag(const Notice *self);
/* The message, followed by the flag if there is one. */
char *notice_for_command_line(const Notice *self);
