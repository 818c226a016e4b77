/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/group-by.h"

Dataset *group_by_apply(Dataset *dataset, const Reading *reading, GError **error) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(reading != NULL, NULL);

  return dataset_ref(dataset);
}
