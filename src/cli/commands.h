/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The commands of unseen-cli. Each is in the file of its name, and has a row in main.c. */
#pragma once

#include "cli/call.h"

typedef gboolean Command(Call *call, GError **error);

Command command_fit;
Command command_compare;
Command command_effects;
Command command_simulate;
Command command_plot;
Command command_report;
Command command_study;
Command command_draw;
Command command_save;
