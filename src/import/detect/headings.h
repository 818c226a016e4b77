/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A known word can mean something else among its neighbours, and content can explain an unknown one. */
#pragma once

#include "import/detect/survey.h"

/* Corrects the meanings in @survey. */
void headings_reconsider(Survey *survey);
