/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-diversity.h"

void tree_set_bounded(json_t *object, const char *name, Bounded bounded) {
  tree_set_number(object, name, bounded.value);
  tree_set_number(object, "lower", bounded.lower);
  tree_set_number(object, "upper", bounded.upper);
}

void tree_set_standard(json_t *head, const Standard *standard, const Settings *settings) {
  json_t *object = tree_set_object(head, "standard");

  if (standard->kind == STANDARD_SIZE) {
    tree_set_text(object, "by", "size");
    tree_set_number(object, "value", standard->size);
  } else {
    tree_set_text(object, "by", "coverage");
    tree_set_number(object, "value", standard->is_chosen ? settings->coverage : 1 - standard->deficit);
  }
}
