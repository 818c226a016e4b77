/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Of sheets or files that are read together, the one whose cells are shown, and the choices that are made in
 * it. A single table is its own only part. */
#include "app/session-private.h"

#include "base/name-pattern.h"
#include "import/join/input-part.h"
#include "import/join/part-edit.h"
#include "import/join/part-options.h"

/* NULL unless several are read together. */
static const InputPart *shown_part(UnseenSession *self) {
  if (!self->input || !self->input->parts)
    return NULL;

  return input_part_at(self->input->parts, self->part);
}

void session_choose_part(UnseenSession *self, const Input *input, gboolean is_new_file) {
  const InputPart *shown = is_new_file ? NULL : shown_part(self);

  self->part = input->parts ? input->lead_part : 0;
  if (!shown || !input->parts)
    return;

  /* The part that stops the reading comes first. */
  if (input_part_at(input->parts, input->lead_part)->use == USE_STOPS && self->input->dataset)
    return;

  for (guint i = 0; i < input->parts->len; i++) {
    if (g_str_equal(input_part_at(input->parts, i)->name, shown->name))
      self->part = i;
  }
}

Input *unseen_session_get_part(UnseenSession *self) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), NULL);

  const InputPart *part = shown_part(self);

  return part ? part->input : self->input;
}

guint unseen_session_get_part_index(UnseenSession *self) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), 0);

  return self->part;
}

void unseen_session_show_part(UnseenSession *self, guint index) {
  g_return_if_fail(UNSEEN_IS_SESSION(self));

  if (!shown_part(self) || index >= self->input->parts->len)
    return;

  self->part = index;
  unseen_session_notify(self);
}

/* Takes from @other the options that may differ from part to part. */
static void copy_own_options(ReadingOptions *options, const ReadingOptions *other) {
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (part_options_allow(option))
      reading_options_set(options, option, other->values[option]);
  }
}

void unseen_session_copy_part_options(UnseenSession *self, ReadingOptions *options) {
  g_return_if_fail(UNSEEN_IS_SESSION(self));
  g_return_if_fail(options != NULL);

  reading_options_copy(options, &self->options);

  const InputPart *part = shown_part(self);
  if (!part)
    return;

  copy_own_options(options, &part->input->options);

  /* A reading may be under way, with choices that the part does not have yet. */
  if (g_strcmp0(self->options.values[OPTION_IN], self->input->options.values[OPTION_IN]) != 0) {
    g_autoptr(PartOptions) pending = part_options_parse(self->options.values[OPTION_IN]);

    part_options_apply(pending, part->name, NULL, options);
  }
}

void unseen_session_reread_part(UnseenSession *self, const ReadingOptions *edited) {
  g_return_if_fail(UNSEEN_IS_SESSION(self));
  g_return_if_fail(edited != NULL);

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, edited);

  if (shown_part(self)) {
    copy_own_options(&options, &self->options);
    part_edit_apply(&options, self->input, self->part, edited);
  }

  unseen_session_reread(self, &options);
}

gboolean unseen_session_is_of_part(UnseenSession *self, const char *name) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), FALSE);

  ReadingOption option = reading_option_find(name);

  if (!shown_part(self))
    return FALSE;

  /* In one workbook, the choice of sheets is what makes the parts. */
  return option == OPTION_SHEET ? self->input->source->members != NULL : part_options_allow(option);
}

gboolean unseen_session_set_in_part(UnseenSession *self, const char *name, const char *value) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(self), FALSE);

  if (!unseen_session_is_of_part(self, name))
    return unseen_session_set(self, name, value, NULL);

  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(self, &options);

  if (!value)
    reading_options_set(&options, reading_option_find(name), NULL);
  else if (!reading_options_parse(&options, name, value, NULL))
    return FALSE;

  unseen_session_reread_part(self, &options);

  return TRUE;
}

static void set_list(ReadingOptions *options, ReadingOption option, const GString *list) {
  reading_options_set(options, option, list->len > 0 ? list->str : NULL);
}

void unseen_session_count_part(UnseenSession *self, gboolean is_counted) {
  g_return_if_fail(UNSEEN_IS_SESSION(self));

  const InputPart *shown = shown_part(self);
  if (!shown)
    return;

  g_autoptr(GString) ignored = g_string_new(NULL);
  g_autoptr(GString) kept = g_string_new(NULL);

  for (guint i = 0; i < self->input->parts->len; i++) {
    const InputPart *part = input_part_at(self->input->parts, i);

    if (part == shown)
      name_pattern_list_add(is_counted ? kept : ignored, part->name);
    else if (part->use == USE_IGNORED)
      name_pattern_list_add(ignored, part->name);
    else if (part->is_kept)
      name_pattern_list_add(kept, part->name);
  }

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &self->options);
  set_list(&options, OPTION_IGNORE_SHEETS, ignored);
  set_list(&options, OPTION_KEEP_SHEETS, kept);
  unseen_session_reread(self, &options);
}
