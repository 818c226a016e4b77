/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/similarity.h"
#include "analysis/comparison/verdict.h"
#include "export/json-document.h"
#include "export/json.h"
#include "stats/diversity/diversity.h"

#include <math.h>

static void set_bounded(JsonBuilder *builder, const char *name, Bounded bounded) {
  json_set_number(builder, name, bounded.value);
  json_set_number(builder, "lower", bounded.lower);
  json_set_number(builder, "upper", bounded.upper);
}

static void add_row(JsonBuilder *builder, const ComparedSample *row) {
  const Frequencies *frequencies = row->entrant.frequencies;
  json_builder_begin_object(builder);
  json_set_text(builder, "sample", row->entrant.sample->name);
  json_set_number(builder, "size", row->size);
  json_set_number(builder, "coverage", row->coverage);
  json_set_count(builder, "observed", frequencies->observed);
  json_set_count(builder, "observed_size", frequencies_size(frequencies));
  json_set_number(builder, "observed_coverage", diversity_coverage(frequencies));
  json_set_text(builder, "replicates", replicates_id(row->replicates));
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    json_begin_object(builder, hill_order_keys[q]);
    set_bounded(builder, "value", row->orders[q]);
    json_set_number(builder, "se", row->errors[q].se);
    json_set_number(builder, "df", row->errors[q].freedom);
    json_builder_end_object(builder);
  }
  json_builder_end_object(builder);
}

static void set_exclusive(JsonBuilder *builder, const char *name, const Sample *own, const Sample *other,
                          gint64 count) {
  g_autoptr(GPtrArray) names = entrants_list_exclusive(own, other);
  json_begin_object(builder, name);
  json_set_count(builder, "observed", count);
  json_set_texts(builder, "species", names);
  json_builder_end_object(builder);
}

static void set_overlap(JsonBuilder *builder, const Overlap *overlap, const Sample *first,
                        const Sample *second) {
  json_begin_object(builder, "shared");
  json_set_count(builder, "observed", overlap->n_shared);
  set_bounded(builder, "total",
              (Bounded){overlap->shared.total, overlap->shared.lower, overlap->shared.upper});
  json_set_number(builder, "se", overlap->shared.se);
  json_set_number(builder, "bias_corrected", overlap->shared_bias_corrected.total);
  json_begin_object(json_builder_end_object(builder), "similarity");
  for (SimilarityIndex index = 0; index < N_INDICES; index++) {
    g_autofree char *key = similarity_index_key(index);
    json_set_number(builder, key, overlap->similarity[index]);
  }
  set_exclusive(json_builder_end_object(builder), "only_first", first, second, overlap->n_only[0]);
  set_exclusive(builder, "only_second", second, first, overlap->n_only[1]);
}

static JsonBuilder *build_pair(const Comparison *comparison, const ComparedPair *pair) {
  static const char *const of_overlap[] = {"shared", "similarity", "only_first", "only_second"};
  const Sample *first = comparison_row(comparison, pair->first)->entrant.sample,
               *second = comparison_row(comparison, pair->second)->entrant.sample;
  JsonBuilder *builder = json_builder_begin_object(json_builder_new());
  json_set_text(builder, "first", first->name);
  json_set_text(builder, "second", second->name);
  json_set_text(builder, "resampled", resampled_id(pair));
  json_set_flag(builder, "resplit", pair->is_resplit);
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    json_begin_object(builder, hill_order_keys[q]);
    set_bounded(builder, "difference", pair->orders[q].difference);
    json_set_number(builder, "p_value", pair->orders[q].p_value);
    json_set_number(builder, "p_adjusted", pair->orders[q].p_adjusted);
    json_builder_end_object(builder);
  }
  if (comparison->has_overlap)
    set_overlap(builder, &pair->overlap, first, second);
  for (guint i = 0; i < G_N_ELEMENTS(of_overlap) && !comparison->has_overlap; i++)
    json_set_text(builder, of_overlap[i], NULL);
  return builder;
}

static void set_left_out(JsonBuilder *builder, const GArray *entrants) {
  json_begin_array(builder, "left_out");
  for (guint i = 0; i < entrants->len; i++) {
    const Entrant *entrant = &g_array_index(entrants, Entrant, i);
    json_set_text(json_builder_begin_object(builder), "sample", entrant->sample->name);
    json_set_text(builder, "reason", exclusion_id(entrant->exclusion));
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void set_basis(JsonBuilder *builder, BasisChoice choice) {
  g_autofree char *message = basis_explain(choice);

  json_begin_object(builder, "basis");
  json_set_text(builder, "by", basis_names[choice.basis]);
  json_set_text(builder, "code", basis_ground_id(choice.ground));
  json_set_text(builder, "message", message);
  json_builder_end_object(builder);
}

void json_write_comparison(FILE *stream, const Findings *findings) {
  const Comparison *comparison = findings_comparison(findings);
  gboolean by_size = comparison->standard.kind == STANDARD_SIZE;
  g_autofree char *headline = verdict_richness(comparison);
  JsonBuilder *builder = json_begin_document(&findings->request);
  json_set_count(builder, "bootstrap", comparison->resplits);
  json_set_text(json_builder_end_object(builder), "headline", headline);
  set_basis(builder, comparison->lineup->choice);
  json_begin_object(builder, "standard");
  json_set_text(builder, "by", by_size ? "size" : "coverage");
  double coverage =
      comparison->standard.is_chosen ? findings->request.settings.coverage : 1 - comparison->standard.deficit;
  json_set_number(builder, "value", by_size ? comparison->standard.size : coverage);
  json_set_notices(json_builder_end_object(builder), "warnings", comparison->warnings, TRUE);
  set_left_out(builder, comparison->lineup->left_out);
  json_begin_array(builder, "rows");
  for (guint i = 0; i < comparison->rows->len; i++)
    add_row(builder, comparison_row(comparison, i));
  json_write_up_to_list(stream, json_builder_end_array(builder), "pairs");
  for (guint i = 0; i < comparison->pairs->len && !ferror(stream); i++)
    json_write_item(stream, build_pair(comparison, comparison_pair(comparison, i)), i,
                    comparison->pairs->len);
  fputs("]}\n", stream);
}
