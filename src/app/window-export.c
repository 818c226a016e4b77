/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The actions that save or copy what the window shows. */
#include "app/window-private.h"

#include "app/export-dialog.h"
#include "app/exports.h"
#include "app/preferences.h"
#include "base/platform.h"
#include "export/command-line.h"
#include "export/table-text.h"

#include <glib/gi18n.h>
#include <string.h>

/* By ExportKind. Each is an action "export-NAME" that asks where, and the first word of "export-to". */
static const struct {
  const char *name, *title, *extension;
} kinds[N_EXPORT_KINDS] = {
    {"figure", N_("Export Figure"), NULL},
    {"report", N_("Save Report"), "pdf"},
    {"draws", N_("Save Raw Draws"), "csv"},
    {"sample", N_("Save Sample"), "csv"},
    {"paper", N_("Choose a Folder for the Paper’s Tables and Figures"), NULL},
};

UnseenFigurePanel *window_get_exported_panel(UnseenWindow *self) {
  UnseenFigurePanel *panel = unseen_window_get_panel(self);
  if (!panel && self->pages[PAGE_FIT]) {
    panel = unseen_page_get_panel(self->pages[PAGE_FIT]);
    /* Out of sight, nothing would show that it is out of date. */
    if (unseen_figure_panel_is_stale(panel))
      return NULL;
  }
  return panel && unseen_figure_panel_get_findings(panel) ? panel : NULL;
}

Findings *window_get_simulation(UnseenWindow *self) {
  UnseenPage *page = self->pages[PAGE_LIMIT];
  return page ? unseen_limit_page_get_simulation(UNSEEN_LIMIT_PAGE(page)) : NULL;
}

/* With a reference to its findings, which are NULL when there is nothing of this kind to export. */
static Export describe_export(UnseenWindow *self, ExportKind kind) {
  Export export = {.kind = kind,
                   .size = preferences_get_figure_size(unseen_session_get_preferences(self->session))};
  UnseenFigurePanel *panel = window_get_exported_panel(self);
  Findings *shown = kind == EXPORT_DRAWS ? window_get_simulation(self)
                    : kind == EXPORT_SAMPLE
                        ? unseen_session_get_findings(self->session, SUBJECT_MODEL, PART_RICHNESS)
                        : NULL;
  /* A report takes the edits that all figures share. */
  export.options = *unseen_session_get_figure_options(self->session, figure_kinds);
  if (kind == EXPORT_FIGURE && panel) {
    shown = unseen_figure_panel_get_findings(panel);
    export.figure = unseen_figure_panel_get_kind(panel);
    export.options = unseen_figure_panel_get_options(panel);
  }
  if (kind == EXPORT_PAPER ||
      (kind == EXPORT_REPORT && unseen_session_get_request(self->session, SUBJECT_DATA)->dataset))
    export.findings =
        unseen_session_collect(self->session, kind == EXPORT_PAPER ? SUBJECT_PAPER : SUBJECT_DATA);
  else
    export.findings = shown ? findings_ref(shown) : NULL;
  return export;
}

static char *extension_of(UnseenWindow *self, ExportKind kind) {
  return kind == EXPORT_FIGURE
             ? g_settings_get_string(unseen_session_get_preferences(self->session), "export-format")
             : g_strdup(kinds[kind].extension);
}

static gboolean is_same_file(GFile *first, GFile *second) {
  g_autoptr(GFileInfo) first_info =
      g_file_query_info(first, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (!first_info)
    return FALSE;

  g_autoptr(GFileInfo) second_info =
      g_file_query_info(second, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (!second_info)
    return FALSE;

  return g_strcmp0(g_file_info_get_attribute_string(first_info, G_FILE_ATTRIBUTE_ID_FILE),
                   g_file_info_get_attribute_string(second_info, G_FILE_ATTRIBUTE_ID_FILE)) == 0;
}

static gboolean is_data_file(UnseenWindow *self, GFile *file) {
  const GPtrArray *inputs = unseen_session_get_inputs(self->session);

  for (guint i = 0; inputs && i < inputs->len; i++) {
    const Input *input = inputs->pdata[i];

    if (input->source->file && is_same_file(file, input->source->file))
      return TRUE;
  }

  return FALSE;
}

const char *window_object_to_output(UnseenWindow *self, GFile *file) {
  if (!g_file_peek_path(file))
    return _("Only a local folder can be exported to.");
  if (is_data_file(self, file))
    return _("That is the data file itself, which would be lost. Choose another name for the output.");
  return NULL;
}

const char *window_object_to_extended(const char *path) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return NULL;
  return _(
      "With its extension added, that name belongs to a file that exists. Type the full name to replace it.");
}

/* Sets the format, and the path to write. Returns why @chosen will not do, or NULL. */
static char *settle_destination(Export *export, const char *chosen, const char *extension) {
  FigureFormat named = figure_format_of_path(chosen);
  g_autofree char *extended = g_strconcat(chosen, ".", extension, NULL);
  FigureFormat usual = figure_format_of_path(extended);
  gboolean gains_extension = extension && named == FORMAT_UNKNOWN && !platform_may_be_portal_file(chosen);
  export->format = named == FORMAT_UNKNOWN ? usual : named;
  export->path = g_strdup(gains_extension ? extended : chosen);
  if (kinds[export->kind].extension && export->format != usual)
    return g_strdup_printf(_("This is saved as .%1$s, so its name cannot end in .%2$s."), extension,
                           figure_format_names[named]);
  return gains_extension ? g_strdup(window_object_to_extended(extended)) : NULL;
}

static void export_to(UnseenWindow *self, ExportKind kind, GFile *file) {
  Export export = describe_export(self, kind);
  g_autoptr(Findings) findings = export.findings;
  g_autofree char *chosen = g_file_get_path(file), *extension = extension_of(self, kind);
  g_autofree char *objection = chosen ? settle_destination(&export, chosen, extension) : NULL;
  if (!findings)
    unseen_session_tell(self->session, _("There is nothing to export yet."));
  else if (window_object_to_output(self, file))
    unseen_session_fail(self->session, window_object_to_output(self, file));
  else if (objection)
    unseen_session_fail(self->session, objection);
  else
    export_start(self->session, &export);
  g_free(export.path);
}

static ExportKind find_kind(const char *name) {
  ExportKind kind = 0;
  while (kind < N_EXPORT_KINDS && !g_str_equal(kinds[kind].name, name))
    kind++;
  return kind;
}

static void on_export_to(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const char *name, *path;
  g_variant_get(parameter, "(&s&s)", &name, &path);
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(path);
  if (find_kind(name) < N_EXPORT_KINDS)
    export_to(data, find_kind(name), file);
}

static void on_destination_chosen(UnseenWindow *self, GFile *file) {
  g_autoptr(GFile) folder = g_file_get_parent(file);
  g_autofree char *uri = g_file_get_uri(folder ? folder : file);
  g_settings_set_string(unseen_session_get_preferences(self->session), "export-folder", uri);
  export_to(self, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(self->chooser), "kind")), file);
}

char *window_name_stem(const char *name) {
  const char *dot = strchr(name + (*name != '\0'), '.');
  return dot ? g_strndup(name, (gsize)(dot - name)) : g_strdup(name);
}

static char *suggest_name(UnseenWindow *self, const Export *export) {
  const Dataset *dataset = export->findings->request.dataset;
  g_autofree char *stem = window_name_stem(dataset ? dataset->label.name : "model"),
                  *extension = extension_of(self, export->kind);
  return g_strdup_printf("%s-%s.%s", stem, export->figure ? export->figure->name : kinds[export->kind].name,
                         extension);
}

static void on_ask_where(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  ExportKind kind = find_kind(g_action_get_name(G_ACTION(action)) + strlen("export-"));
  Export export = describe_export(self, kind);
  g_autoptr(Findings) findings = export.findings;
  if (!findings)
    return;
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
      _(kinds[kind].title), data,
      kind == EXPORT_PAPER ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_SAVE, NULL,
      NULL);
  g_autofree char *uri =
                      g_settings_get_string(unseen_session_get_preferences(self->session), "export-folder"),
                  *name = kind == EXPORT_PAPER ? NULL : suggest_name(self, &export);
  g_autoptr(GFile) folder = g_file_new_for_uri(uri);
  if (g_file_is_native(folder) && g_file_query_exists(folder, NULL))
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  if (name)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
  g_object_set_data(G_OBJECT(chooser), "kind", GINT_TO_POINTER(kind));
  window_run_chooser(self, chooser, on_destination_chosen);
}

static void on_export(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  UnseenFigurePanel *panel = window_get_exported_panel(self);
  if (panel)
    unseen_export_dialog_show(GTK_WINDOW(self), self->session, panel);
}

static void on_copy_figure(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Export export = describe_export(data, EXPORT_FIGURE);
  g_autoptr(Findings) findings = export.findings;
  export.clipboard = gtk_widget_get_clipboard(data);
  if (findings)
    export_start(UNSEEN_WINDOW(data)->session, &export);
}

static void copy_text(UnseenWindow *self, const char *text, const char *confirmation) {
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
  unseen_session_tell(self->session, confirmation);
}

static void on_copy_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenFigurePanel *panel = window_get_exported_panel(data);
  const Figure *figure = panel ? unseen_figure_panel_get_figure(panel) : NULL;
  g_autofree char *text = figure ? table_to_clipboard_text(figure->numbers) : NULL;
  if (text)
    copy_text(data, text, _("Table copied"));
}

static void on_copy_command(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  Export export = describe_export(
      self, unseen_window_get_panel(self) && window_get_exported_panel(self) ? EXPORT_FIGURE : EXPORT_REPORT);
  g_autoptr(Findings) findings = export.findings;
  if (!findings)
    return;
  g_autofree char *line = export.figure
                              ? command_line_for_figure(export.figure, findings, export.options)
                              : g_string_free(command_line_for("fit", findings, NEEDS(RICHNESS)), FALSE);
  const char *advice = command_line_advice(findings);
  g_autofree char *confirmation = advice ? g_strdup_printf(_("Command copied. %s"), advice) : NULL;
  copy_text(self, line, confirmation ? confirmation : _("Command copied"));
}

void window_add_export_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"export", on_export},
      {"export-figure", on_ask_where},
      {"export-report", on_ask_where},
      {"export-draws", on_ask_where},
      {"export-sample", on_ask_where},
      {"export-paper", on_ask_where},
      {"export-to", on_export_to, "(ss)"},
      {"copy-figure", on_copy_figure},
      {"copy-table", on_copy_table},
      {"copy-command", on_copy_command},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
