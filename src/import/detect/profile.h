/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The Profile stage: facts about each column of the data rows. It decides nothing. */
#pragma once

#include "import/detect/excerpt.h"
#include "import/detect/words.h"

typedef struct {
  Meaning heading; /* what its words mean, taken alone */
  guint numbers, texts, nonzero, ones, not_whole, open;
  guint near_numbers;       /* texts such as "2?" */
  gint64 smallest, largest; /* of its counts above 0 */
  guint64 sum;
} ColumnProfile;

typedef struct {
  const Reading *reading;
  guint n_rows, n_columns; /* of the data, without titles */
  ColumnProfile *columns;
  Excerpt excerpt;
  GHashTable *distinct_pairs; /* a cache, by pair of columns */
} Profile;

/* @reading must outlive @self, and keep its data rows. */
void profile_init(Profile *self, const Reading *reading);
void profile_clear(Profile *self);

gboolean profile_is_numeric(const Profile *self, guint column);
gboolean profile_is_text(const Profile *self, guint column);
/* Whether most of its numbers are fractions or negative. */
gboolean profile_is_fractional(const Profile *self, guint column);
guint profile_distinct(const Profile *self, guint column);
guint profile_distinct_pairs(const Profile *self, guint column, guint other);
gboolean profile_only_rises(const Profile *self, guint column);
/* Whether it counts up by one on every row. */
gboolean profile_is_consecutive(const Profile *self, guint column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Profile, profile_clear)
