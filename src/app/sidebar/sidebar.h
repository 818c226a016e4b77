/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples or the model, then the settings of the page shown. */
#pragma once

#include "app/pages/page-kinds.h"

#define UNSEEN_TYPE_SIDEBAR (unseen_sidebar_get_type())
G_DECLARE_FINAL_TYPE(UnseenSidebar, unseen_sidebar, UNSEEN, SIDEBAR, GtkBox)

/* Builds one row that has not been shown yet, which keeps a reference to @session. Returns FALSE when there
 * is none. */
gboolean unseen_sidebar_build_ahead(UnseenSidebar *self, UnseenSession *session);

/* Shows what belongs beside @page, which is of @kind. Keeps neither. */
void unseen_sidebar_refresh(UnseenSidebar *self, const PageKind *kind, UnseenPage *page);
