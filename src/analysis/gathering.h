/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Computes findings. The window and the command line both get their results here. */
#pragma once

#include "analysis/parts.h"

/* Takes the reference to @so_far. Called on the gathering thread. */
typedef void (*FindingsWatcher)(Findings *so_far, gpointer data);

/* Computes the @wanted parts that are missing. @watcher, which may be NULL, sees each step on the way. */
gboolean findings_gather(Findings *self, Parts wanted, Job job, FindingsWatcher watcher, gpointer data,
                         GError **error);
