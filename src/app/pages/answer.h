/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The question, and the answer in large type, with its warnings and the checks behind it. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_ANSWER (unseen_answer_get_type())
G_DECLARE_FINAL_TYPE(UnseenAnswer, unseen_answer, UNSEEN, ANSWER, GtkBox)

/* The forecast follows the session's effort at once, even while the rest is out of date. Does not
 * keep @session. */
void unseen_answer_refresh(UnseenAnswer *self, UnseenSession *session);
