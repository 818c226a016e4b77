/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The steps of a join, once part-reading.c has read each part:
 *
 *   1. Decide which parts are counted (part-uses.c, part-sums.c).
 *   2. Refuse those whose counts cannot stand beside the others'.
 *   3. Match the species by name, and put the counts side by side (joined-counts.c).
 *   4. Name the samples, and carry the attributes over (joined-samples.c).
 *   5. Tell the user (part-notices.c). */
#include "import/join/join.h"

#include "data/sample-table.h"
#include "import/import-error.h"
#include "import/join/joined-counts.h"
#include "import/join/part-notices.h"
#include "import/join/part-uses.h"
#include "import/sheet-input.h"

#include <glib/gi18n.h>

static gboolean check_options(const ReadingOptions *options, GError **error) {
  static const ReadingOption of_cells[] = {OPTION_CORRECT, OPTION_IGNORE_CELLS};

  for (guint i = 0; i < G_N_ELEMENTS(of_cells); i++) {
    const char *flag = reading_option_info[of_cells[i]].name;

    if (options->values[of_cells[i]])
      return import_refuse(error, IMPORT_ERROR_OPTION,
                           _("Say which sheet or file --%1$s is for, as in --in 'NAME:%1$s=%2$s'."), flag,
                           options->values[of_cells[i]]);
  }

  if (g_strcmp0(options->values[OPTION_JOIN], JOIN_STACKED) == 0)
    return import_refuse(error, IMPORT_ERROR_OPTION, "%s", _("Only the sheets of one file can be stacked."));

  return TRUE;
}

/* NO_INDEX when there is none. */
static guint find_use(const GPtrArray *parts, PartUse use) {
  for (guint i = 0; i < parts->len; i++) {
    if (input_part_at(parts, i)->use == use)
      return i;
  }

  return NO_INDEX;
}

/* The counted part that the others must be like: one that names its species, if any does. */
static const InputPart *find_model(const GPtrArray *parts) {
  const InputPart *model = NULL;

  for (guint i = 0; i < parts->len; i++) {
    const InputPart *part = input_part_at(parts, i);

    if (part->use == USE_COUNTED && input_part_names_species(part))
      return part;
    if (part->use == USE_COUNTED && !model)
      model = part;
  }

  return model;
}

/* Why the counts of @part cannot stand beside those of @model; or NULL if they can. */
static char *explain_misfit(const InputPart *part, const InputPart *model) {
  if (!part->input->dataset->matrix)
    return g_strdup(
        _("A frequency table names no species, so it cannot be joined with others. Open it alone."));
  if (!model)
    return NULL;

  if (input_part_names_species(part) != input_part_names_species(model))
    return g_strdup_printf(_("Its species have no names, so they cannot be matched with those of %s."),
                           input_part_title(model));

  if (input_part_has_frequencies(part) != input_part_has_frequencies(model))
    return g_strdup_printf(
        _("It cannot be joined with %s, since only one of the two gives incidence frequencies: "
          "the number of sampling units that held each species."),
        input_part_title(model));

  return NULL;
}

static void stop_misfits(GPtrArray *parts, const InputPart *model) {
  for (guint i = 0; i < parts->len; i++) {
    InputPart *part = input_part_at(parts, i);
    g_autofree char *reason = part->use == USE_COUNTED ? explain_misfit(part, model) : NULL;

    if (reason)
      part->use = USE_STOPS;
  }
}

static GError *refusal_of(const InputPart *part, const InputPart *model) {
  const GError *own = part->input->refusal;
  g_autofree char *reason = own ? g_strdup(own->message) : explain_misfit(part, model);

  if (!reason)
    reason = g_strdup(_("It has no species and no headings in common with the other files, and does not look "
                        "like counts. If it describes the samples, add it as a sample table."));

  g_autofree char *message = input_part_say(part, reason);
  return g_error_new_literal(own ? own->domain : IMPORT_ERROR, own ? own->code : IMPORT_ERROR_FORMAT,
                             message);
}

static Input *whole_new(Source *source, GPtrArray *parts, guint lead_part, const ReadingOptions *options) {
  const Input *lead = input_part_at(parts, lead_part)->input;
  Input *self = sheet_input_new(lead->document, options);

  source_unref(self->source);
  self->source = source_ref(source);
  self->parts = g_ptr_array_ref(parts);
  self->lead_part = lead_part;
  self->candidates = lead->candidates ? g_array_ref(lead->candidates) : NULL;

  self->reading = lead->reading;
  self->reading.options = &self->options;
  self->reading.notices = notices_new();

  return self;
}

static void sum_ledgers(Input *self) {
  self->ledger = ledger_new();

  for (guint i = 0; i < self->parts->len; i++) {
    const InputPart *part = input_part_at(self->parts, i);

    if (part->use == USE_COUNTED)
      ledger_add(self->ledger, part->input->ledger);
  }
}

static void count_parts(Input *self) {
  joined_counts_add(self);
  if (self->refusal)
    return;

  sum_ledgers(self);
  part_notices_tell_uses(self);

  gboolean has_several = count_matrix_n_units(self->dataset->matrix) > 1;
  if (has_several && !count_matrix_names_any_species(self->dataset->matrix))
    notices_warn(
        self->reading.notices, "unmatched-species", "%s",
        _("The species have no names, so they cannot be matched from one sheet or file to another. The "
          "samples can be compared, but the pooled sample counts a species once for each that has it."));
}

Input *join_parts(Source *source, GPtrArray *parts, const ReadingOptions *options, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(parts != NULL && parts->len > 0, NULL);

  if (!check_options(options, error) || !part_uses_decide(parts, options, error))
    return NULL;

  const InputPart *model = find_model(parts);
  stop_misfits(parts, model);

  guint stopping = find_use(parts, USE_STOPS);
  guint lead_part = stopping != NO_INDEX ? stopping : find_use(parts, USE_COUNTED);
  if (lead_part == NO_INDEX) {
    import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                  _("Every sheet or file is left out, so there is nothing to count."));
    return NULL;
  }

  Input *self = whole_new(source, parts, lead_part, options);
  if (stopping == NO_INDEX) {
    count_parts(self);
  } else {
    self->refusal = refusal_of(input_part_at(parts, stopping), model);
    part_notices_offer_rest(self);
  }

  part_notices_gather(self);
  return self;
}

gboolean join_hides_attribute(const Input *input, const char *name) {
  g_return_val_if_fail(input != NULL, FALSE);
  g_return_val_if_fail(name != NULL, FALSE);

  const Dataset *dataset = input->described;
  const Attribute *attribute =
      input->pools_parts && dataset ? attributes_find(dataset->attributes, name) : NULL;
  if (!attribute)
    return FALSE;

  /* A part that is one sample has no replicates. */
  g_autoptr(Attribute) column = sample_table_column(dataset, attribute);
  return !column || (!attribute_is_numeric(attribute) && sample_table_repeats_names(dataset, attribute));
}

static gboolean differs_within(const Sample *sample, const Attribute *attribute) {
  const guint *levels = attribute->level_of_unit;

  for (guint i = 1; i < sample->units.n_units; i++) {
    if (levels[sample->units.units[i]] != levels[sample->units.units[0]])
      return TRUE;
  }

  return FALSE;
}

gboolean join_hides_sample_table(const Input *input) {
  g_return_val_if_fail(input != NULL, FALSE);

  const Dataset *dataset = input->described;
  if (!input->pools_parts || input->options.values[OPTION_JOIN] || !dataset)
    return FALSE;

  for (guint i = 0; i < dataset->attributes->len; i++) {
    const Attribute *attribute = dataset->attributes->pdata[i];

    for (guint sample = 1; attribute->origin == ORIGIN_TABLE && sample < dataset->samples->len; sample++) {
      if (differs_within(dataset_sample(dataset, sample), attribute))
        return TRUE;
    }
  }

  return FALSE;
}

void join_mention_idle_options(Input *input) {
  g_return_if_fail(input != NULL);

  gboolean is_stacked = input->document->is_stacked;
  if (is_stacked && !input->options.values[OPTION_JOIN])
    notices_note(
        input->reading.notices, "join", "%s",
        _("The sheets were stacked as one table, with their names in its first column, since a flag picks "
          "lines or columns of that table. To choose within one sheet, use --in."));

  for (ReadingOption option = FIRST_JOIN_OPTION; option < N_READING_OPTIONS; option++) {
    if (input->options.values[option] && !(is_stacked && option == OPTION_JOIN))
      notices_warn(input->reading.notices, "unused-choice",
                   _("--%s does nothing unless several sheets or files are read, each on its own."),
                   reading_option_info[option].name);
  }
}
