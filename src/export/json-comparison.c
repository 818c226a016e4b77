/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of "unseen-cli compare". */
#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/similarity.h"
#include "analysis/comparison/verdict.h"
#include "export/json-diversity.h"
#include "export/json-document.h"
#include "export/json.h"
#include "stats/diversity/diversity.h"

static void set_shared(json_t *pair, const Overlap *overlap) {
  json_t *object = tree_set_object(pair, "shared");

  tree_set_count(object, "observed", overlap->n_shared);
  tree_set_number(object, "total", overlap->shared.total);
  tree_set_number(object, "lower", overlap->shared.lower);
  tree_set_number(object, "upper", overlap->shared.upper);
  tree_set_number(object, "se", overlap->shared.se);
  tree_set_number(object, "bias_corrected", overlap->shared_bias_corrected.total);
}

static void set_similarity(json_t *pair, const Overlap *overlap) {
  json_t *object = tree_set_object(pair, "similarity");

  for (SimilarityIndex index = 0; index < N_INDICES; index++) {
    g_autofree char *key = similarity_index_key(index);

    tree_set_number(object, key, overlap->similarity[index]);
  }
}

static void set_exclusive(json_t *pair, const char *name, const Sample *own, const Sample *other,
                          gint64 count) {
  g_autoptr(GPtrArray) species = entrants_list_exclusive(own, other);
  json_t *object = tree_set_object(pair, name);

  tree_set_count(object, "observed", count);
  tree_set_texts(object, "species", species);
}

static void set_overlap(json_t *pair, const Overlap *overlap, const Sample *first, const Sample *second) {
  set_shared(pair, overlap);
  set_similarity(pair, overlap);
  set_exclusive(pair, "only_first", first, second, overlap->n_only[0]);
  set_exclusive(pair, "only_second", second, first, overlap->n_only[1]);
}

static void set_no_overlap(json_t *pair) {
  tree_set_null(pair, "shared");
  tree_set_null(pair, "similarity");
  tree_set_null(pair, "only_first");
  tree_set_null(pair, "only_second");
}

static json_t *build_pair(const Comparison *comparison, const ComparedPair *pair) {
  const Sample *first = comparison_row(comparison, pair->first)->entrant.sample;
  const Sample *second = comparison_row(comparison, pair->second)->entrant.sample;
  json_t *object = tree_new_object();

  tree_set_text(object, "first", first->name);
  tree_set_text(object, "second", second->name);
  tree_set_text(object, "resampled", resampled_id(pair));
  tree_set_flag(object, "resplit", pair->is_resplit || pair->is_redealt);
  if (pair->replicates == REPLICATES_NAMED)
    tree_set_count(object, "shared_replicates", pair->n_shared);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    json_t *order = tree_set_object(object, hill_order_keys[q]);

    tree_set_bounded(order, "difference", pair->orders[q].difference);
    tree_set_number(order, "p_value", pair->orders[q].p_value);
    tree_set_number(order, "p_adjusted", pair->orders[q].p_adjusted);
  }

  if (comparison->has_overlap)
    set_overlap(object, &pair->overlap, first, second);
  else
    set_no_overlap(object);

  return object;
}

static void set_basis(json_t *head, BasisChoice choice) {
  g_autofree char *message = basis_explain(choice);
  json_t *object = tree_set_object(head, "basis");

  tree_set_text(object, "by", basis_names[choice.basis]);
  tree_set_text(object, "code", basis_ground_id(choice.ground));
  tree_set_text(object, "message", message);
}

static void set_design(json_t *head, const Comparison *comparison) {
  const Lineup *lineup = comparison->lineup;
  g_autoptr(GPtrArray) terms = g_ptr_array_new();

  for (guint i = 0; lineup->pooling->terms && lineup->pooling->terms[i]; i++)
    g_ptr_array_add(terms, lineup->pooling->terms[i]);
  tree_set_texts(head, "by", terms);

  if (lineup->replication) {
    tree_set_text(head, "replicate", lineup->replication->name);
    tree_set_count(head, "n_replicates", comparison->n_replicates);
  } else {
    tree_set_null(head, "replicate");
  }
}

static void set_left_out(json_t *head, const GArray *entrants) {
  json_t *array = tree_set_array(head, "left_out");

  for (guint i = 0; i < entrants->len; i++) {
    const Entrant *entrant = &g_array_index(entrants, Entrant, i);
    json_t *object = tree_add_object(array);

    tree_set_text(object, "sample", entrant->sample->name);
    tree_set_text(object, "reason", exclusion_id(entrant->exclusion));
  }
}

static void add_row(json_t *rows, const ComparedSample *row) {
  const Frequencies *frequencies = row->entrant.frequencies;
  json_t *object = tree_add_object(rows);

  tree_set_text(object, "sample", row->entrant.sample->name);
  tree_set_number(object, "size", row->size);
  tree_set_number(object, "coverage", row->coverage);

  tree_set_count(object, "observed", frequencies->observed);
  tree_set_count(object, "observed_size", frequencies_size(frequencies));
  tree_set_number(object, "observed_coverage", diversity_coverage(frequencies));
  tree_set_text(object, "replicates", replicates_id(row->replicates));
  if (row->replicates == REPLICATES_NAMED)
    tree_set_count(object, "n_replicates", row->n_replicates);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    json_t *order = tree_set_object(object, hill_order_keys[q]);

    tree_set_bounded(order, "value", row->orders[q]);
    tree_set_number(order, "se", row->errors[q].se);
    tree_set_number(order, "df", row->errors[q].freedom);
  }
}

static json_t *build_head(const Request *request, const Comparison *comparison) {
  g_autofree char *headline = verdict_richness(comparison);
  g_autofree char *details = verdict_details(comparison);
  json_t *head = head_new(request);

  tree_set_count(head_get_settings(head), "bootstrap", comparison->resplits);

  tree_set_text(head, "headline", headline);
  tree_set_text(head, "details", details);
  set_design(head, comparison);
  set_basis(head, comparison->lineup->choice);
  tree_set_standard(head, &comparison->standard, &request->settings);
  tree_set_warnings(head, comparison->warnings);
  set_left_out(head, comparison->lineup->left_out);

  json_t *rows = tree_set_array(head, "rows");
  for (guint i = 0; i < comparison->rows->len; i++)
    add_row(rows, comparison_row(comparison, i));

  return head;
}

void results_json_write_comparison(FILE *stream, const Findings *findings) {
  g_return_if_fail(stream != NULL);
  g_return_if_fail(findings != NULL && findings_comparison(findings) != NULL);

  const Comparison *comparison = findings_comparison(findings);
  g_autoptr(json_t) head = build_head(&findings->request, comparison);
  Listing listing = listing_begin(stream, head, "pairs");

  for (guint i = 0; i < comparison->pairs->len && !ferror(stream); i++) {
    g_autoptr(json_t) pair = build_pair(comparison, comparison_pair(comparison, i));

    listing_add(&listing, pair);
  }

  listing_end(&listing);
}
