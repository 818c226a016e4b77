/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An order of items that puts similar ones side by side. */
#pragma once

#include <glib.h>

/* The leaves of their tree by average linkage, with each branch turned so that the ends that meet are the
 * most alike. @likeness is a symmetric matrix of @count rows. */
guint *seriation_order(const double *likeness, guint count);
