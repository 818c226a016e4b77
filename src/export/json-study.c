/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of "unseen-cli study". */
#include "export/json-document.h"
#include "export/json.h"

#include <math.h>

static void set_cell(json_t *object, const ResultColumn *spec, const ResultCell *cell) {
  if (spec->kind == VALUE_TEXT)
    tree_set_text(object, spec->key, cell->text);
  else if (spec->kind == VALUE_COUNT && !isnan(cell->number))
    tree_set_count(object, spec->key, cell->count);
  else
    tree_set_number(object, spec->key, cell->number);
}

static void set_quartiles(json_t *object, const ResultCell *lower, const ResultCell *upper) {
  json_t *pair = tree_set_array(object, "quartiles");

  tree_add_number(pair, lower->number);
  tree_add_number(pair, upper->number);
}

static json_t *build_row(const ResultTable *table, guint row) {
  json_t *object = tree_new_object();

  for (guint column = 0; column < table->columns->len; column++) {
    const ResultColumn *spec = result_table_column(table, column);
    const ResultCell *cell = result_table_cell(table, row, column);

    if (!spec->key)
      continue;

    set_cell(object, spec, cell);
    if (g_str_equal(spec->key, "upper_quartile"))
      set_quartiles(object, result_table_find(table, row, "lower_quartile"), cell);
  }

  return object;
}

static json_t *build_head(const Request *request) {
  const Settings *settings = &request->settings;
  json_t *head = head_new(request);
  json_t *object = head_get_settings(head);

  tree_set_count(object, "replications", settings->replications);
  tree_set_count(object, "samples", settings->samples);
  tree_set_count(object, "reference_draws", settings->reference_draws);

  json_t *sizes = tree_set_array(object, "sizes");
  for (const gint64 *size = settings->study.sizes; *size; size++)
    tree_add_count(sizes, *size);

  return head;
}

void results_json_write_study(FILE *stream, const Request *request, const ResultTable *table) {
  g_return_if_fail(stream != NULL);
  g_return_if_fail(request != NULL);
  g_return_if_fail(table != NULL);

  g_autoptr(json_t) head = build_head(request);
  Listing listing = listing_begin(stream, head, "rows");

  for (guint row = 0; row < result_table_n_rows(table); row++) {
    g_autoptr(json_t) object = build_row(table, row);

    listing_add(&listing, object);
  }

  listing_end(&listing);
}
