/* SPDX-License-Identifier: GPL-3.0-or-later */

/* GTK reads the keys' meanings from the DLL of a keyboard layout, and Wine has none. This stands in for that
 * of the United States, with the parts of its tables that GTK reads. */
#include <windows.h>

enum {
  SHIFT_BIT = 1,
  CONTROL_BIT = 2,
  ALT_BIT = 4,
  FOLLOWS_CAPS_LOCK = 1,
  N_LEVELS = 2,
  MOST_KEYS = 64
};

typedef struct {
  BYTE key, bit;
} ModifierKey;

typedef struct {
  const ModifierKey *keys;
  WORD highest_bits;
  BYTE level_of_bits[N_LEVELS];
} Modifiers;

typedef struct {
  BYTE key, attributes;
  WCHAR characters[N_LEVELS];
} Key;

typedef struct {
  const Key *keys;
  BYTE n_levels, size_of_key;
} KeyTable;

typedef struct {
  const Modifiers *modifiers;
  const KeyTable *tables;
  const void *others[10];
} Layout;

/* Each list ends with an entry of zeros. */
static const ModifierKey modifier_keys[] = {
    {VK_SHIFT, SHIFT_BIT}, {VK_CONTROL, CONTROL_BIT}, {VK_MENU, ALT_BIT}, {0}};
static const Modifiers modifiers = {modifier_keys, SHIFT_BIT, {0, 1}};
static Key keys[MOST_KEYS];
static const KeyTable tables[] = {{keys, N_LEVELS, sizeof(Key)}, {0}};
static const Layout layout = {&modifiers, tables};

__declspec(dllexport) const Layout *KbdLayerDescriptor(void);

const Layout *KbdLayerDescriptor(void) {
  static const Key signs[] = {
      {VK_SPACE, 0, {' ', ' '}},     {VK_OEM_MINUS, 0, {'-', '_'}},  {VK_OEM_PLUS, 0, {'=', '+'}},
      {VK_OEM_COMMA, 0, {',', '<'}}, {VK_OEM_PERIOD, 0, {'.', '>'}}, {VK_OEM_1, 0, {';', ':'}},
      {VK_OEM_2, 0, {'/', '?'}},     {VK_OEM_5, 0, {'\\', '|'}},
  };
  Key *key = keys;

  for (int i = 0; i < 26; i++)
    *key++ = (Key){'A' + i, FOLLOWS_CAPS_LOCK, {'a' + i, 'A' + i}};
  for (int i = 0; i < 10; i++)
    *key++ = (Key){'0' + i, 0, {'0' + i, ")!@#$%^&*("[i]}};
  for (size_t i = 0; i < ARRAYSIZE(signs); i++)
    *key++ = signs[i];

  return &layout;
}
