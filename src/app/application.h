/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The program with windows: one for each file that it is asked to open. */
#pragma once

#include <adwaita.h>

#define UNSEEN_TYPE_APPLICATION (unseen_application_get_type())
G_DECLARE_FINAL_TYPE(UnseenApplication, unseen_application, UNSEEN, APPLICATION, AdwApplication)

/* The caller owns it. */
UnseenApplication *unseen_application_new(GApplicationFlags flags);
