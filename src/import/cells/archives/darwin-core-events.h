/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Joins the columns of an archive's events to its occurrences, so that options can name them. */
#pragma once

#include "import/cells/archives/darwin-core-meta.h"

typedef struct DarwinEvents DarwinEvents;

/* Whether @events can be joined to @occurrences. */
gboolean darwin_events_can_join(const DarwinTable *events, const DarwinTable *occurrences);

/* @cells has the rows of @events, under their headings, and must outlive the result. So must @builder, which
 * is that of @occurrences. */
DarwinEvents *darwin_events_new(const DarwinTable *events, const TableBuilder *cells,
                                const DarwinTable *occurrences, TableBuilder *builder);
void darwin_events_free(DarwinEvents *self);

/* These add to the builder's open row the columns that the occurrences lack. */
void darwin_events_add_headings(DarwinEvents *self);
void darwin_events_add_cells(DarwinEvents *self, Token event);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DarwinEvents, darwin_events_free)
