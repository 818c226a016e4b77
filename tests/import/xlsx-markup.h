/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The XML of an .xlsx sheet, in short. */
#pragma once

#define ROW(cells) "<row>" cells "</row>"
#define NUMBER(value) "<c><v>" #value "</v></c>"
#define SHARED(index) "<c t='s'><v>" #index "</v></c>"
#define INLINE(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define SHEET(rows) "<worksheet><sheetData>" rows "</sheetData></worksheet>"
#define HEADER ROW(INLINE("species") INLINE("count"))
#define FROG ROW(INLINE("frog") NUMBER(12))
