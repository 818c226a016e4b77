/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The newest results for a request that keeps changing. A result that is out of date is kept, so that it can
 * be shown until a new one comes, and holds again if the change is undone. For one thread. */
#pragma once

#include "analysis/parts.h"

/* Starts zeroed. */
typedef struct {
  Request request;
  Findings *latest[N_PARTS];
  GError *failures[N_PARTS];
} ResultStore;

void result_store_clear(ResultStore *self);
/* Copies @request, which may borrow from the present one. Returns the parts that the change affects. */
Parts result_store_set_request(ResultStore *self, const Request *request);

/* New findings for the request, with every part that is up to date. */
Findings *result_store_collect(const ResultStore *self);
/* Keeps the parts of @found that hold for the request, and marginals that are still filling in. */
void result_store_accept(ResultStore *self, Findings *found);
/* Drops the results and the failures of @parts. */
void result_store_forget(ResultStore *self, Parts parts);
/* Records why @parts could not be computed; a NULL @error, that they are being tried again. */
void result_store_set_failure(ResultStore *self, Parts parts, const GError *error);

/* The newest findings that have @part, even if out of date; or NULL. */
Findings *result_store_latest(const ResultStore *self, Part part);
const GError *result_store_failure(const ResultStore *self, Part part);
/* Whether @parts of @findings, which may be NULL, would now come out differently. */
gboolean result_store_is_stale(const ResultStore *self, const Findings *findings, Parts parts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ResultStore, result_store_clear)
