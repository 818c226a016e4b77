/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/container.h"

/* The first that recognises a file reads it. The last recognises every file. */
static const Container *const containers[] = {
    &xlsx_container, &ods_container, &darwin_core_container, &qiime_container,
    &zip_container,  &xls_container, &biom_container,        &text_container,
};

const Container *container_find(const Unpacking *file) {
  for (guint i = 0; i < G_N_ELEMENTS(containers); i++) {
    if (containers[i]->recognises(file))
      return containers[i];
  }

  g_assert_not_reached();
}
