/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A setting's value as text: as its flag takes it, and as it is stored. */
#pragma once

#include "analysis/settings.h"

/* Leaves @settings as they are on a G_OPTION_ERROR. */
gboolean setting_parse(const Setting *self, const char *text, Settings *settings, GError **error);
char *setting_spell(const Setting *self, const Settings *settings);
/* Parses what a user typed. --coverage and --equal-size also take words, and set the standard that they are
 * of. */
gboolean setting_choose(const Setting *self, const char *text, Settings *settings, GError **error);
