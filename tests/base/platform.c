/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each system's half of platform.h keeps the same promises. */
#include "base/number-text.h"
#include "base/output-file.h"
#include "import/cells/text/encoding.h"
#include "support/scratch.h"
#include "support/system.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <pango/pangocairo.h>

enum {
  N_PAINTERS = 4,
  N_SIZES = 60,
  PAGE_PIXELS = 400
};

static void test_wildcards(void) {
  static const struct {
    const char *pattern, *matching, *other;
  } cases[] = {
      {"plot", "plot", "plots"}, {"plot*", "plot 1/a.b", "a plot"},
      {"?ra", "éra", "ra"},      {"a.b+(c)$*", "a.b+(c)$", "axb+(c)$"},
      {"p[1-3]", "p2", "p-"},    {"p[!1-3]", "p4", "p2"},
      {"p[^1-3]", "p4", "p2"},   {"p[]a]", "p]", "pb"},
      {"p[a-]", "p-", "pb"},     {"p[[:digit:]x]", "p7", "pd"},
      {"p[1", "p[1", "p1"},      {"p\\*", "p*", "pq"},
      {"p\\[1]", "p[1]", "p1"},  {"*a", "b\na", "a\n"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].pattern);
    g_assert_true(platform_matches_wildcards(cases[i].pattern, cases[i].matching));
    g_assert_false(platform_matches_wildcards(cases[i].pattern, cases[i].other));
  }
}

/* The bytes are from Python's codecs. */
static void test_encodings(void) {
  static const struct {
    const char *name, *bytes, *text;
  } cases[] = {
      {"MACINTOSH", "M\237ller \216t\216", "Müller été"},
      {"MAC-CYRILLIC", "\206\340\341\340", "Жаба"},
      {"MAC-CENTRALEUROPE", "\373aba", "Żaba"},
      {"WINDOWS-1250", "\257aba", "Żaba"},
      {"WINDOWS-1251", "\306\340\341\340", "Жаба"},
      {"WINDOWS-1252", "\214uf", "Œuf"},
      {"CP850", "\202t\202", "été"},
      {"KOI8-R", "\366\301\302\301", "Жаба"},
      {"ISO-8859-7", "\320\345\375\352\357", "Πεύκο"},
      {"TIS-620", "\241\272", "กบ"},
      {"GB18030", "\307\340\315\334", "青蛙"},
      {"BIG5", "\253C\265\354", "青蛙"},
      {"SHIFT_JIS", "\203J\203G\203\213", "カエル"},
      {"EUC-JP", "\245\253\245\250\245\353", "カエル"},
      {"UHC", "\260\263\261\270\270\256", "개구리"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].name);
    g_assert_true(encoding_is_known(cases[i].name));

    const char *name = platform_name_of_encoding(cases[i].name);
    g_assert_cmpstr(keep(g_convert(cases[i].bytes, -1, "UTF-8", name, NULL, NULL, NULL)), ==, cases[i].text);
  }

  g_assert_false(encoding_is_known("KLINGON"));
}

static void test_digit_groups(void) {
  g_assert_cmpstr(number_count(1234567).text, ==, "1234567");

  if (!system_use_french_numbers()) {
    g_test_skip("No French locale could be made.");
    return;
  }

  g_assert_cmpstr(number_count(999).text, ==, "999");
  g_assert_cmpstr(number_count(-1000).text, ==, "-1\u00a0000");
  g_assert_cmpstr(number_count(123456789012).text, ==, "123\u00a0456\u00a0789\u00a0012");
  g_assert_cmpstr(number_fixed(-12345.678, 4).text, ==, "−12\u00a0345,6780");
  g_assert_cmpstr(number_brief(1234.5678, 6).text, ==, "1\u00a0234,57");
  g_assert_cmpstr(number_fixed(1e30, 0).text, ==, "1e+30");
  g_assert_cmpstr(keep(number_respell_for_spreadsheet(number_fixed(-12345.5, 1).text)), ==, "-12345,5");

  (void)setlocale(LC_NUMERIC, "C");
}

static void test_shell(void) {
  static const struct {
    const char *text, *for_posix, *for_powershell;
  } words[] = {
      {"plots.csv", "plots.csv", "plots.csv"},
      {"", "''", "''"},
      {"-", "-", "-"},
      {"-1.5", "-1.5", "'-1.5'"},
      {"0.6666666666666666", "0.6666666666666666", "'0.6666666666666666'"},
      {"a,b", "a,b", "'a,b'"},
      {"C:\\data\\a.csv", "'C:\\data\\a.csv'", "C:\\data\\a.csv"},
      {"it's $HOME", "'it'\\''s $HOME'", "'it''s $HOME'"},
      {"l’été", "'l’été'", "'l’’été'"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    g_assert_cmpstr(keep(platform_shell_word(words[i].text)), ==,
                    linux_or_windows(words[i].for_posix, words[i].for_powershell));

  g_assert_cmpstr(keep(platform_shell_join("a", "b")), ==, linux_or_windows("a && b", "a; if ($?) { b }"));
  assert_contains(keep(platform_shell_pipe("a,b\n")),
                  linux_or_windows("printf %s $'a,b\\012' | ", "; 'a,b' | "));
}

static void test_claims(void) {
  const char *name = keep(g_uuid_string_random());

  PlatformClaim *first = platform_claim(name);
  g_assert_nonnull(first);
  g_assert_null(platform_claim(name));

  g_autoptr(PlatformClaim) other = platform_claim(keep(g_uuid_string_random()));
  g_assert_nonnull(other);

  platform_claim_release(first);
  g_autoptr(PlatformClaim) again = platform_claim(name);
  g_assert_nonnull(again);
}

/* The other process holds one name until it dies, and finds that this one holds another. */
static void test_claims_of_other_process(void) {
  if (g_test_subprocess()) {
    g_assert_null(platform_claim(keep(g_strconcat(g_getenv("CLAIMED"), "-parent", NULL))));
    g_assert_nonnull(platform_claim(g_getenv("CLAIMED")));
    _Exit(0);
  }

  const char *name = keep(g_uuid_string_random());
  g_setenv("CLAIMED", name, TRUE);
  g_autoptr(PlatformClaim) own = platform_claim(keep(g_strconcat(name, "-parent", NULL)));
  g_assert_nonnull(own);

  g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_passed();

  g_autoptr(PlatformClaim) left = platform_claim(name);
  g_assert_nonnull(left);
}

static void test_same_file(void) {
  write_file("été", "one");
  write_file("other", "one");
  run_expecting(0, "ln été twin");

  g_assert_true(output_paths_collide("été", "./été"));
  g_assert_true(output_paths_collide("été", "twin"));
  g_assert_false(output_paths_collide("été", "other"));
  g_assert_true(output_paths_collide("new", linux_or_windows("./new", ".\\NEW")));
  g_assert_false(output_paths_collide("new", "newer"));
}

static void test_scratch_file(void) {
  GFile *file = platform_create_scratch_file(NULL);
  const char *path = keep(g_file_get_path(file));
  g_assert_cmpstr(read_file(path), ==, "");

  g_object_unref(file);
  g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static const char *try_to_replace(OutputFile *opened) {
  g_autoptr(GError) error = NULL;
  g_autoptr(OutputFile) file = opened ? opened : output_file_open("held", &error);

  if (file) {
    fputs("new", file->stream);
    output_file_commit(file, &error);
  }

  return error ? keep(g_strdup(error->message)) : "replaced";
}

/* As Word and Excel hold the file that they show, from before the writing or from its middle. */
static void test_held_file(void) {
  for (int is_held_later = 0; is_held_later <= 1; is_held_later++) {
    write_file("held", "old");
    OutputFile *opened = is_held_later ? output_file_open("held", NULL) : NULL;
    FILE *holder = g_fopen("held", "rb");

    assert_contains(try_to_replace(opened), linux_or_windows("replaced", "another program has it open"));
    fclose(holder);
    g_assert_cmpstr(run("ls -A; cat held"), ==, linux_or_windows("held\nnew", "held\nold"));
  }
}

/* A checksum of text in many sizes, each of which makes Cairo load a font. */
static gpointer paint_text(gpointer unused) {
  cairo_surface_t *page = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, PAGE_PIXELS, PAGE_PIXELS);
  cairo_t *cr = cairo_create(page);
  g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans");

  pango_layout_set_text(layout, "620 species seen (730 to 834)", -1);
  for (int i = 0; i < N_SIZES; i++) {
    pango_font_description_set_absolute_size(font, (6 + 0.25 * i) * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    cairo_move_to(cr, 0, 6 * i);
    pango_cairo_show_layout(cr, layout);
  }

  g_assert_cmpint(pango_layout_get_unknown_glyphs_count(layout), ==, 0);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(page);

  gsize size = (gsize)cairo_image_surface_get_stride(page) * PAGE_PIXELS;
  char *checksum = g_compute_checksum_for_data(G_CHECKSUM_MD5, cairo_image_surface_get_data(page), size);
  cairo_surface_destroy(page);

  return checksum;
}

/* The window paints its figures in the background. With Cairo's Windows fonts, text then turned into boxes.
 */
static void test_text_on_threads(void) {
  GThread *painters[N_PAINTERS];
  const char *checksums[N_PAINTERS];

  for (int i = 0; i < N_PAINTERS; i++)
    painters[i] = g_thread_new("painter", paint_text, NULL);
  for (int i = 0; i < N_PAINTERS; i++)
    checksums[i] = keep(g_thread_join(painters[i]));

  const char *alone = keep(paint_text(NULL));
  for (int i = 0; i < N_PAINTERS; i++)
    g_assert_cmpstr(checksums[i], ==, alone);
}

int main(int argc, char **argv) {
  scratch_init(&argc, &argv);

  g_test_add_func("/platform/wildcards", test_wildcards);
  g_test_add_func("/platform/encodings", test_encodings);
  g_test_add_func("/platform/digit-groups", test_digit_groups);
  g_test_add_func("/platform/shell", test_shell);
  g_test_add_func("/platform/claims/one-holder", test_claims);
  g_test_add_func("/platform/claims/other-process", test_claims_of_other_process);
  g_test_add_func("/platform/text-on-threads", test_text_on_threads);
  g_test_add_func("/platform/files/scratch", test_scratch_file);
  scratch_add_test("/platform/files/same", test_same_file);
  scratch_add_test("/platform/files/held", test_held_file);

  return g_test_run();
}
