/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The commands of unseen-cli. */
#pragma once

#include "cli/call.h"

typedef gboolean Command(Call *call, GError **error);

Command command_fit, command_compare, command_simulate, command_plot, command_report, command_study,
    command_draw, command_save;
