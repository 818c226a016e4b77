/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

void add_class_tests(void);
void add_comparison_tests(void);
void add_findings_tests(void);
void add_paper_tests(void);
void add_richness_tests(void);
void add_schema_tests(void);
void add_store_tests(void);
void add_effects_tests(void);
void add_replicate_tests(void);
