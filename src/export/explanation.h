/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Why a file was read as it was: the candidates, and the rule behind each role. */
#pragma once

#include "import/detect/propose.h"
#include "import/input.h"
#include "import/reading/roles.h"

/* The rows or columns to which one rule gave one role. */
typedef struct {
  gboolean of_rows;
  const char *role;       /* for scripts */
  const char *role_title; /* untranslated */
  const RoleRule *rule;
  char *places; /* as flags take them */
} Decision;

/* An array of Decision: the columns, then the rows. */
GArray *explanation_decisions(const Reading *reading);

/* For scripts. */
const char *explanation_fate_name(CandidateFate fate);

/* Several lines. The input may have been refused. */
char *explanation_text(const Input *input);
