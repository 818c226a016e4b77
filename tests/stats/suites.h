/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

void add_classical_tests(void);
void add_contrast_tests(void);
void add_fit_tests(void);
void add_law_tests(void);
void add_overlap_tests(void);
void add_projection_tests(void);
void add_regression_tests(void);
void add_shortcut_tests(void);
void add_diversity_tests(void);
void add_forecast_tests(void);
