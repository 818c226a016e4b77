/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/effects.h"

#include "analysis/effects/effect-warnings.h"
#include "analysis/effects/responses.h"
#include "analysis/effects/terms.h"

static void effects_clear(gpointer data) {
  Effects *self = data;

  for (Response response = 0; response < N_RESPONSES; response++) {
    g_free(self->responses[response].values);
    g_clear_pointer(&self->responses[response].terms, g_array_unref);
    g_clear_pointer(&self->responses[response].lines, g_array_unref);
  }

  g_ptr_array_unref(self->warnings);
  design_free(self->design);
}

void effects_unref(Effects *self) {
  g_atomic_rc_box_release_full(self, effects_clear);
}

typedef struct {
  Effects *effects;
  Job job;
} Batch;

static void fit_response(gpointer context, gint64 item, guint worker) {
  const Batch *batch = context;

  if (batch->effects->responses[item].values)
    terms_fit(batch->effects, (Response)item, job_nested(batch->job));
}

Effects *effects_new(const Request *request, Job job, GError **error) {
  g_return_val_if_fail(request != NULL, NULL);

  Design *design = design_new(request, error);
  if (!design)
    return NULL;

  g_autoptr(Effects) self = g_atomic_rc_box_new0(Effects);
  self->design = design;
  self->level = request->settings.level;
  self->has_curve = request->settings.fits_curve;
  self->standard = settings_standard(&request->settings);
  self->warnings = notices_new();
  notices_add_copies(self->warnings, design->warnings);

  if (!responses_measure(self, request, job_part(job, 0, 2)))
    return NULL;

  Batch batch = {.effects = self, .job = job};
  if (!job_for_each(job_part(job, 1, 2), N_RESPONSES, fit_response, &batch) || job_is_cancelled(job))
    return NULL;

  effect_warnings_add(self);

  return g_steal_pointer(&self);
}
