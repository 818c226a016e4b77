/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/page-kinds.h"

const PageKind page_kinds[N_PAGES] = {
    [PAGE_DATA] = {"data", unseen_data_page_get_type, TOPIC_READING, .needs_data = TRUE,
                   .lists_samples = TRUE},
    [PAGE_FIT] = {"fit", unseen_fit_page_get_type, TOPIC_RICHNESS, .needs_data = TRUE, .lists_samples = TRUE},
    [PAGE_COMPARE] = {"compare", unseen_compare_page_get_type, TOPIC_COMPARISON, .needs_data = TRUE,
                      .lists_samples = TRUE},
    [PAGE_LIMIT] = {"limit", unseen_limit_page_get_type, TOPIC_LIMIT, .lists_samples = TRUE},
    [PAGE_LABORATORY] = {"laboratory", unseen_laboratory_page_get_type, TOPIC_STUDIES, .edits_model = TRUE},
};

PageId page_find(const char *name) {
  PageId page = 0;
  while (page < N_PAGES && g_strcmp0(page_kinds[page].name, name) != 0)
    page++;
  return page;
}
