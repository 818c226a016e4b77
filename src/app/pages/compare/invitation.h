/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The way to a comparison by an attribute, for a user who has chosen none. Each fills an empty box. */
#pragma once

#include "app/session.h"

#include <gtk/gtk.h>

/* A button for each of the first @choices, which are as in design_choices_list(). */
void invitation_offer_choices(GtkBox *box, UnseenSession *session, const GPtrArray *choices);
/* For samples that have no attributes: the ways to give them some. @input may be NULL. */
void invitation_offer_attributes(GtkBox *box, const Input *input);
