/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/clipboard.h"

#include "base/platform.h"
#include "export/documents/html.h"
#include "export/table-text.h"

static void set_both(GdkClipboard *clipboard, const char *html, const char *text) {
  const char *type;
  g_autoptr(GBytes) bytes = platform_pack_clipboard_html(html, &type);
  GdkContentProvider *forms[] = {
      gdk_content_provider_new_for_bytes(type, bytes),
      gdk_content_provider_new_typed(G_TYPE_STRING, text),
  };
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));

  gdk_clipboard_set_content(clipboard, content);
}

void clipboard_set_table(GdkClipboard *clipboard, const Figure *figure) {
  g_return_if_fail(GDK_IS_CLIPBOARD(clipboard));
  g_return_if_fail(figure != NULL);

  g_autofree char *html = html_of_table(figure->numbers, figure->italics);
  g_autofree char *text = table_to_clipboard_text(figure->numbers);

  set_both(clipboard, html, text);
}

void clipboard_set_prose(GdkClipboard *clipboard, const char *text, const Figure *figure) {
  g_return_if_fail(GDK_IS_CLIPBOARD(clipboard));
  g_return_if_fail(text != NULL);
  g_return_if_fail(figure != NULL);

  g_autofree char *html = html_of_text(text, figure->italics);

  set_both(clipboard, html, text);
}
