/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/input-list.h"

GPtrArray *input_list_new(Input *first) {
  GPtrArray *inputs = g_ptr_array_new_with_free_func((GDestroyNotify)input_unref);

  if (first)
    g_ptr_array_add(inputs, input_ref(first));

  return inputs;
}

GPtrArray *source_list_new(Source *first) {
  GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_unref);

  if (first)
    g_ptr_array_add(sources, source_ref(first));

  return sources;
}

Input *input_list_first(const GPtrArray *inputs) {
  g_assert(inputs != NULL && inputs->len > 0);

  return inputs->pdata[0];
}

Dataset *input_list_dataset(const GPtrArray *inputs) {
  return input_list_first(inputs)->dataset;
}

static Source *source_at(const GPtrArray *inputs, guint index) {
  const Input *input = inputs->pdata[index];

  return input->source;
}

GPtrArray *input_list_sources(const GPtrArray *inputs) {
  g_return_val_if_fail(inputs != NULL, NULL);

  GPtrArray *sources = source_list_new(NULL);
  for (guint i = 0; i < inputs->len; i++)
    g_ptr_array_add(sources, source_ref(source_at(inputs, i)));

  return sources;
}

gboolean input_list_is_of(const GPtrArray *inputs, const GPtrArray *sources) {
  g_return_val_if_fail(inputs != NULL, FALSE);
  g_return_val_if_fail(sources != NULL, FALSE);

  if (inputs->len != sources->len)
    return FALSE;

  for (guint i = 0; i < inputs->len; i++) {
    if (source_at(inputs, i) != sources->pdata[i])
      return FALSE;
  }

  return TRUE;
}
