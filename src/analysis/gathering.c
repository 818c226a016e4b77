/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/gathering.h"

typedef struct {
  const Findings *findings;
  FindingsWatcher watcher;
  gpointer data;
} Audience;

static PartResult result_for(Part part, gpointer value) {
  return (PartResult){value, part_info(part)->type, part_info(part)->aspects};
}

/* Takes @unfinished, which may be NULL. */
static void show_so_far(Marginals *unfinished, gpointer data) {
  const Audience *audience = data;
  Findings *snapshot = findings_new(&audience->findings->request);
  findings_adopt(snapshot, audience->findings);
  if (unfinished)
    findings_put(snapshot, PART_MARGINALS, result_for(PART_MARGINALS, unfinished), FALSE);
  audience->watcher(snapshot, audience->data);
}

static gboolean gather_part(Findings *self, Part part, Job job, Audience *audience, GError **error) {
  Gathering gathering = {.findings = self,
                         .request = &self->request,
                         .settings = &self->request.settings,
                         .study = part_info(part)->study,
                         .job = job,
                         .show_marginals = audience->watcher ? show_so_far : NULL,
                         .watcher_data = audience};
  g_autoptr(GError) cause = NULL;
  PartResult result = result_for(part, part_info(part)->compute(&gathering, &cause));
  if (!progress_check(job.progress, error)) {
    /* It may be half done, and must not be taken for a result. */
    part_result_clear(&result);
    return FALSE;
  }
  if (cause) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }
  findings_put(self, part, result, TRUE);
  return TRUE;
}

gboolean findings_gather(Findings *self, Parts wanted, Job job, FindingsWatcher watcher, gpointer data,
                         GError **error) {
  g_assert((wanted & ~ALL_PARTS) == 0 && job.threads > 0 && settings_are_valid(&self->request.settings));
  g_assert(!self->request.dataset || self->request.sample < self->request.dataset->samples->len);
  for (int part = N_PARTS - 1; part >= 0; part--)
    if (wanted & 1U << part)
      wanted |= part_info(part)->needs;
  wanted &= ~self->complete;
  /* The pmf takes no time, so it gets no share of the progress. */
  guint steps = MAX((guint)__builtin_popcount(wanted & ~NEEDS(PMF)), 1), step = 0;
  Audience audience = {self, watcher, data};
  for (Part part = 0; part < N_PARTS; part++) {
    if (!(wanted & 1U << part))
      continue;
    if (!gather_part(self, part, job_part(job, part == PART_PMF ? 0 : step++, steps), &audience, error))
      return FALSE;
    gboolean has_more = (wanted & ~self->complete) != 0;
    if (watcher && part != PART_PMF && has_more)
      show_so_far(NULL, &audience);
  }
  return TRUE;
}
