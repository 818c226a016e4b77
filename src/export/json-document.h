/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What every command's JSON has: a head with the schema, the reading and the settings, and then one list. */
#pragma once

#include "analysis/request.h"
#include "export/json-tree.h"

#include <stdio.h>

/* The command adds its own members to the head, and its own settings to those of head_get_settings(). */
json_t *head_new(const Request *request);
json_t *head_get_settings(json_t *head);

/* Those of @notices that are warnings, as the member "warnings". */
void tree_set_warnings(json_t *object, const GPtrArray *notices);

/* The list is written an item at a time, so that 50,000 samples never stand in one tree. */
typedef struct {
  FILE *stream;
  gboolean has_items;
} Listing;

/* Writes @head, and opens the list @name as its last member. */
Listing listing_begin(FILE *stream, json_t *head, const char *name);
void listing_add(Listing *self, json_t *item);
void listing_end(Listing *self);
