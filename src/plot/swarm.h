/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Dots that would hide each other, set side by side. Nothing is random. */
#pragma once

#include <glib.h>

typedef struct {
  guint swarm;   /* dots of different swarms are never in each other's way */
  double height; /* in diameters of a dot */
  double offset; /* from the swarm's middle: the result */
} SwarmDot;

/* Sets neighbours @step apart, or all of them closer if an offset would otherwise pass @reach. */
void swarm_spread(SwarmDot *dots, guint n_dots, double step, double reach);
