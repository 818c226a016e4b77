/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/request.h"

#include <glib/gi18n.h>
#include <string.h>

void request_clear(Request *self) {
  if (self->input)
    self->unref_input(g_steal_pointer(&self->input));

  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_pointer(&self->model, g_free);
  g_clear_pointer(&self->only, g_free);
}

void request_copy(Request *self, const Request *other) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(other != NULL);

  *self = *other;
  self->model = g_strdup(other->model);
  self->only = g_strdup(other->only);

  if (self->dataset)
    dataset_ref(self->dataset);
  if (self->input)
    self->input = g_atomic_rc_box_acquire(self->input);
}

static gboolean has_same_curves(const Request *self, const Request *other) {
  if (self->n_overlaid != other->n_overlaid)
    return FALSE;

  if (self->n_overlaid == 0)
    return self->sample == other->sample;

  return memcmp(self->overlaid, other->overlaid, self->n_overlaid * sizeof *self->overlaid) == 0;
}

guint request_differences(const Request *self, const Request *other) {
  guint aspects = settings_differences(&self->settings, &other->settings);

  if (self->dataset != other->dataset || g_strcmp0(self->model, other->model) != 0)
    aspects |= ASPECT_SOURCE;
  if (self->sample != other->sample)
    aspects |= ASPECT_SAMPLE;
  if (!has_same_curves(self, other))
    aspects |= ASPECT_OVERLAID;
  if (g_strcmp0(self->only, other->only) != 0)
    aspects |= ASPECT_ONLY;
  if (self->hides_zeros != other->hides_zeros)
    aspects |= ASPECT_DRAWN_SAMPLE;

  /* Only a model has a sample drawn from it. */
  if (!self->model)
    aspects &= ~ASPECT_DRAWN_SAMPLE;

  return aspects;
}

const Sample *request_sample(const Request *self) {
  if (self->model || !self->dataset)
    return NULL;

  return dataset_sample(self->dataset, self->sample);
}

gboolean request_is_incidence(const Request *self) {
  return request_sample(self) != NULL && self->dataset->kind == DATA_INCIDENCE;
}

char *request_describe(const Request *self) {
  g_return_val_if_fail(self != NULL, NULL);

  if (self->model)
    return g_strdup_printf(_("Model %s"), self->model);
  if (!self->dataset)
    return g_strdup(_("The paper’s models"));

  const char *name = self->dataset->label.name;
  if (self->dataset->samples->len == 1)
    return g_strdup(name);

  const char *sample = dataset_sample_title(self->dataset, self->sample);
  return g_strdup_printf(C_("a file, and its sample", "%s: %s"), name, sample);
}
