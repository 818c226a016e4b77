/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/attribute-edits.h"

Dataset *attribute_edits_apply(Dataset *dataset, const ReadingOptions *options, GPtrArray *notices,
                               GError **error) {
  return dataset_ref(dataset);
}
