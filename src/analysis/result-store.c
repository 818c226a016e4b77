/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/result-store.h"

static void keep(ResultStore *self, Part part, Findings *findings) {
  g_autoptr(Findings) old G_GNUC_UNUSED = self->latest[part];
  self->latest[part] = findings ? findings_ref(findings) : NULL;
}

void result_store_clear(ResultStore *self) {
  result_store_forget(self, ALL_PARTS);
  request_clear(&self->request);
}

Parts result_store_set_request(ResultStore *self, const Request *request) {
  Parts affected = parts_affected(request_differences(&self->request, request));
  Request old = self->request;
  request_copy(&self->request, request);
  request_clear(&old);
  result_store_set_failure(self, affected, NULL);
  return affected;
}

Findings *result_store_collect(const ResultStore *self) {
  Findings *findings = findings_new(&self->request);
  for (Part part = 0; part < N_PARTS; part++)
    if (self->latest[part])
      findings_adopt(findings, self->latest[part]);
  return findings;
}

/* Runs overlap, so each new result is merged with all that still holds. */
void result_store_accept(ResultStore *self, Findings *found) {
  g_autoptr(Findings) merged = result_store_collect(self);
  findings_adopt(merged, found);
  for (Part part = 0; part < N_PARTS; part++)
    if (merged->complete & 1U << part)
      keep(self, part, merged);
  if (findings_has(found, PART_MARGINALS) && !(found->complete & NEEDS(MARGINALS)))
    keep(self, PART_MARGINALS, found);
}

void result_store_forget(ResultStore *self, Parts parts) {
  result_store_set_failure(self, parts, NULL);
  for (Part part = 0; part < N_PARTS; part++)
    if (parts & 1U << part)
      keep(self, part, NULL);
}

void result_store_set_failure(ResultStore *self, Parts parts, const GError *error) {
  for (Part part = 0; part < N_PARTS; part++) {
    if (!(parts & 1U << part))
      continue;
    g_clear_error(&self->failures[part]);
    self->failures[part] = error ? g_error_copy(error) : NULL;
  }
}

Findings *result_store_latest(const ResultStore *self, Part part) {
  g_assert(part < N_PARTS);
  return self->latest[part];
}

const GError *result_store_failure(const ResultStore *self, Part part) {
  g_assert(part < N_PARTS);
  return self->failures[part];
}

gboolean result_store_is_stale(const ResultStore *self, const Findings *findings, Parts parts) {
  return findings && (parts_affected(request_differences(&findings->request, &self->request)) & parts);
}
