/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/page-kinds.h"

const PageKind page_kinds[N_PAGES] = {
    [PAGE_DATA] =
        {
            .name = "data",
            .get_type = unseen_data_page_get_type,
            .topic = TOPIC_READING,
            .needs_data = TRUE,
            .lists_samples = TRUE,
        },
    [PAGE_FIT] =
        {
            .name = "fit",
            .get_type = unseen_fit_page_get_type,
            .topic = TOPIC_RICHNESS,
            .needs_data = TRUE,
            .lists_samples = TRUE,
        },
    [PAGE_COMPARE] =
        {
            .name = "compare",
            .get_type = unseen_compare_page_get_type,
            .topic = TOPIC_COMPARISON,
            .needs_data = TRUE,
            .lists_samples = TRUE,
        },
    [PAGE_LIMIT] =
        {
            .name = "limit",
            .get_type = unseen_limit_page_get_type,
            .topic = TOPIC_LIMIT,
            .lists_samples = TRUE,
        },
    [PAGE_LABORATORY] =
        {
            .name = "laboratory",
            .get_type = unseen_laboratory_page_get_type,
            .topic = TOPIC_STUDIES,
            .edits_model = TRUE,
        },
};

PageId page_find(const char *name) {
  for (PageId page = 0; page < N_PAGES; page++)
    if (g_strcmp0(page_kinds[page].name, name) == 0)
      return page;

  return N_PAGES;
}
