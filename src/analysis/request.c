/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/request.h"

#include <glib/gi18n.h>
#include <string.h>

void request_clear(Request *self) {
  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_pointer(&self->inputs, g_ptr_array_unref);
  g_clear_pointer(&self->model, g_free);
  g_clear_pointer(&self->only, g_free);
}

void request_copy(Request *self, const Request *other) {
  *self = *other;
  self->dataset = other->dataset ? dataset_ref(other->dataset) : NULL;
  self->inputs = other->inputs ? g_ptr_array_ref(other->inputs) : NULL;
  self->model = g_strdup(other->model);
  self->only = g_strdup(other->only);
}

guint request_differences(const Request *self, const Request *other) {
  guint aspects = settings_differences(&self->settings, &other->settings);
  gboolean same_overlaid = self->n_overlaid == other->n_overlaid &&
                           memcmp(self->overlaid, other->overlaid, self->n_overlaid * sizeof(guint)) == 0;
  if (self->dataset != other->dataset || g_strcmp0(self->model, other->model) != 0)
    aspects |= ASPECT_SOURCE;
  if (self->sample != other->sample)
    aspects |= ASPECT_SAMPLE;
  if (!same_overlaid || (self->n_overlaid == 0 && self->sample != other->sample))
    aspects |= ASPECT_OVERLAID;
  if (g_strcmp0(self->only, other->only) != 0)
    aspects |= ASPECT_ONLY;
  if (self->hides_zeros != other->hides_zeros)
    aspects |= ASPECT_DRAWN_SAMPLE;
  return self->model ? aspects : aspects & ~ASPECT_DRAWN_SAMPLE;
}

const Sample *request_sample(const Request *self) {
  return self->dataset && !self->model ? dataset_sample(self->dataset, self->sample) : NULL;
}

gboolean request_is_incidence(const Request *self) {
  return request_sample(self) && self->dataset->kind == DATA_INCIDENCE;
}

char *request_describe(const Request *self) {
  if (self->model)
    return g_strdup_printf(_("Model %s"), self->model);
  if (!self->dataset)
    return g_strdup(_("The paper’s models"));
  const char *name = self->dataset->label.name;
  return self->dataset->samples->len > 1 ? g_strdup_printf(C_("a file, and its sample", "%s: %s"), name,
                                                           dataset_sample_title(self->dataset, self->sample))
                                         : g_strdup(name);
}
