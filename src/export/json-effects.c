/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of "unseen-cli effects". */
#include "analysis/effects/effect-words.h"
#include "analysis/effects/responses.h"
#include "data/sample-table.h"
#include "export/json-diversity.h"
#include "export/json-document.h"
#include "export/json.h"

#include <math.h>

static const char *const term_kind_names[] = {
    [TERM_CATEGORY] = "category",
    [TERM_NUMBER] = "number",
    [TERM_INTERACTION] = "interaction",
};

/* For a response that is modelled as a logarithm: @change as a ratio. */
static void set_ratio(json_t *object, Response response, Bounded change) {
  if (response_is_logarithmic(response))
    tree_set_bounded(tree_set_object(object, "ratio"), "estimate", response_show_change(response, change, 1));
}

static void add_level(json_t *levels, Response response, const EffectLevel *level) {
  json_t *object = tree_add_object(levels);

  tree_set_text(object, "level", level->name);
  tree_set_count(object, "samples", level->n_samples);
  tree_set_bounded(object, "mean", level->mean);

  tree_set_count(object, "replicates", level->n_replicates);
  tree_set_count(object, "left_out", level->n_left_out);
  tree_set_text(object, "letters", level->letters);

  if (response_is_logarithmic(response))
    tree_set_bounded(tree_set_object(object, "count"), "mean", response_show_mean(response, level->mean));
}

static void add_contrast(json_t *contrasts, Response response, const EffectTerm *term,
                         const EffectContrast *pair) {
  json_t *object = tree_add_object(contrasts);

  tree_set_text(object, "first", effect_term_level(term, pair->first)->name);
  tree_set_text(object, "second", effect_term_level(term, pair->second)->name);
  tree_set_bounded(object, "estimate", pair->contrast.difference);
  tree_set_number(object, "p_value", pair->contrast.p_value);
  tree_set_number(object, "p_adjusted", pair->contrast.p_adjusted);
  set_ratio(object, response, pair->contrast.difference);
}

static void set_slope(json_t *parent, Response response, const EffectTerm *term) {
  gboolean has_slope =
      term->kind == TERM_NUMBER || (term->kind == TERM_INTERACTION && !isnan(term->slope.value));
  if (!has_slope) {
    tree_set_null(parent, "slope");
    return;
  }

  json_t *object = tree_set_object(parent, "slope");
  tree_set_bounded(object, "estimate", term->slope);
  set_ratio(object, response, term->slope);
}

static void set_curve(json_t *parent, const Effects *effects, const EffectTerm *term) {
  gboolean is_curved = effects->has_curve && term->kind == TERM_NUMBER && !isnan(term->curvature.value);
  if (!is_curved) {
    tree_set_null(parent, "curve");
    return;
  }

  json_t *object = tree_set_object(parent, "curve");
  tree_set_bounded(object, "estimate", term->curvature);
  tree_set_number(object, "p_value", term->curvature_p_value);
  tree_set_number(object, "peak", term->curvature.value < 0 ? term->peak : NAN);
  tree_set_number(object, "trough", term->curvature.value > 0 ? term->peak : NAN);
}

static void add_term(json_t *terms, const Effects *effects, Response response, const EffectTerm *term) {
  json_t *object = tree_add_object(terms);

  tree_set_text(object, "term", term->name);
  tree_set_text(object, "kind", term_kind_names[term->kind]);
  tree_set_number(object, "f", term->test.f);
  tree_set_number(object, "df1", term->test.df1);
  tree_set_number(object, "df2", term->test.df2);
  tree_set_number(object, "p_value", term->test.p_value);
  tree_set_text(object, "reason", term->problem);

  json_t *levels = tree_set_array(object, "levels");
  for (guint i = 0; i < term->levels->len; i++)
    add_level(levels, response, effect_term_level(term, i));

  json_t *contrasts = tree_set_array(object, "contrasts");
  for (guint i = 0; i < term->contrasts->len; i++)
    add_contrast(contrasts, response, term, effect_term_contrast(term, i));

  set_slope(object, response, term);
  set_curve(object, effects, term);
}

static void set_response(json_t *responses, const Effects *effects, Response response) {
  const ResponseEffects *measured = &effects->responses[response];
  json_t *object = tree_set_object(responses, response_names[response]);

  tree_set_count(object, "samples", measured->n_samples);
  tree_set_count(object, "left_out", effects->design->rows->len - measured->n_samples);
  tree_set_text(object, "scale", response_is_logarithmic(response) ? "log1p" : "linear");

  json_t *terms = tree_set_array(object, "terms");
  for (guint i = 0; i < measured->terms->len; i++)
    add_term(terms, effects, response, effects_term(effects, response, i));
}

static void set_question(json_t *head, const Effects *effects) {
  const Design *design = effects->design;
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (guint i = 0; i < design->n_terms; i++)
    g_ptr_array_add(names, design->terms[i]->name);

  tree_set_texts(head, "by", names);
  tree_set_text(head, "replicate", design->replicate ? design->replicate->name : NULL);
  tree_set_count(head, "replicates", design->n_replicates);
  tree_set_text(head, "response", response_names[effects->chosen[0]]);
}

static void set_words(json_t *head, const Effects *effects) {
  g_autofree char *headline = effects_headline(effects);
  g_autofree char *details = effects_details(effects);
  g_autofree char *design = design_describe(effects->design);

  tree_set_text(head, "headline", headline);
  tree_set_text(head, "details", details);
  tree_set_text(head, "design", design);
}

static void set_standard(json_t *head, const Effects *effects, const Settings *settings) {
  if (!effects->responses[RESPONSE_Q0].values) {
    tree_set_null(head, "basis");
    tree_set_null(head, "standard");
    return;
  }

  Basis basis = effects->is_by_units ? BASIS_UNITS : BASIS_INDIVIDUALS;

  tree_set_text(tree_set_object(head, "basis"), "by", basis_names[basis]);
  tree_set_standard(head, &effects->standard, settings);
}

static json_t *build_head(const Request *request, const Effects *effects) {
  json_t *head = head_new(request);

  set_question(head, effects);
  set_words(head, effects);
  set_standard(head, effects, &request->settings);
  tree_set_warnings(head, effects->warnings);

  json_t *responses = tree_set_object(head, "responses");
  for (Response response = 0; response < N_RESPONSES; response++)
    if (effects->responses[response].values)
      set_response(responses, effects, response);

  return head;
}

static void set_attributes(json_t *sample, const GPtrArray *attributes, guint row) {
  json_t *object = tree_set_object(sample, "attributes");

  for (guint i = 0; i < attributes->len; i++) {
    const Attribute *attribute = attributes->pdata[i];
    AttributeValue value = attribute_value(attribute, row);

    if (attribute->kind == ATTRIBUTE_NUMBER)
      tree_set_number(object, attribute->name, value.number);
    else
      tree_set_text(object, attribute->name, value.text);
  }
}

static json_t *build_sample(const Effects *effects, const GPtrArray *attributes, guint index) {
  json_t *object = tree_new_object();

  tree_set_text(object, "sample", design_sample(effects->design, index)->name);
  set_attributes(object, attributes, design_row(effects->design, index));

  for (Response response = 0; response < N_RESPONSES; response++) {
    const double *values = effects->responses[response].values;

    if (values)
      tree_set_number(object, response_names[response], values[index]);
    else if (response != RESPONSE_TOTAL)
      tree_set_null(object, response_names[response]);
  }

  return object;
}

void results_json_write_effects(FILE *stream, const Findings *findings) {
  g_return_if_fail(stream != NULL);
  g_return_if_fail(findings != NULL && findings_effects(findings) != NULL);

  const Effects *effects = findings_effects(findings);
  g_autoptr(GPtrArray) attributes = sample_table_columns(effects->design->dataset);
  g_autoptr(json_t) head = build_head(&findings->request, effects);
  Listing listing = listing_begin(stream, head, "samples");

  for (guint i = 0; i < effects->design->rows->len && !ferror(stream); i++) {
    g_autoptr(json_t) sample = build_sample(effects, attributes, i);

    listing_add(&listing, sample);
  }

  listing_end(&listing);
}
