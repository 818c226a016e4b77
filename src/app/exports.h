/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Writing results out, in the background. The session is told how it went. */
#pragma once

#include "app/session.h"
#include "export/figure-file.h"
#include "plot/figures/catalogue.h"

#include <gdk/gdk.h>

typedef enum {
  EXPORT_FIGURE,
  EXPORT_REPORT,
  EXPORT_DRAWS,
  EXPORT_SAMPLE,
  EXPORT_PAPER,
  N_EXPORT_KINDS
} ExportKind;

typedef struct {
  ExportKind kind;
  Findings *findings;
  const FigureKind *figure;
  FigureOptions options;
  FigureSize size;
  FigureFormat format;
  char *path;
  GdkClipboard *clipboard; /* for a figure, in place of the path */
} Export;

/* Copies @export. */
void export_start(UnseenSession *session, const Export *export);
