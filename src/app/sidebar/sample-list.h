/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples of the dataset: to choose one, or to tick several. */
#pragma once

#include "app/pages/page.h"

#define UNSEEN_TYPE_SAMPLE_LIST (unseen_sample_list_get_type())
G_DECLARE_FINAL_TYPE(UnseenSampleList, unseen_sample_list, UNSEEN, SAMPLE_LIST, GtkBox)

/* Copies @request. */
void unseen_sample_list_refresh(UnseenSampleList *self, const Request *request, SampleChoice choice);
