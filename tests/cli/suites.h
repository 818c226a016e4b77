/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

void add_compare_tests(void);
void add_contract_tests(void);
void add_effect_tests(void);
void add_failure_tests(void);
void add_forecast_tests(void);
void add_manual_tests(void);
void add_repeatability_tests(void);
void add_saved_tests(void);
void add_attribute_tests(void);
void add_attribute_edit_tests(void);
void add_account_tests(void);
void add_join_tests(void);
void add_sample_table_tests(void);
