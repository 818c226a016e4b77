/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/figure-editor.h"

#include "app/widgets/style-class.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

enum {
  MOST_NAMES = 40
};

static const char *const scale_titles[] = {N_("Automatic"), N_("Linear"), N_("Logarithmic"), NULL};

static const struct {
  FigureEdit edit;
  const char *title;
  const char *const *choice_titles;
} fields[] = {
    {EDIT_TITLE, N_("Title")},
    {EDIT_X_TITLE, N_("Horizontal title")},
    {EDIT_Y_TITLE, N_("Vertical title")},
    {EDIT_NOUN, N_("What is counted")},
    {EDIT_X_RANGE, N_("Horizontal from:to")},
    {EDIT_Y_RANGE, N_("Vertical from:to")},
    {EDIT_X_SCALE, N_("Horizontal"), scale_titles},
    {EDIT_Y_SCALE, N_("Vertical"), scale_titles},
    {EDIT_CLASS, N_("Class to enlarge")},
    {EDIT_LEGEND, N_("Legend"), (const char *const[]){N_("Above"), N_("Below"), N_("Hidden"), NULL}},
    {EDIT_PALETTE, N_("Colours"), (const char *const[]){"Okabe–Ito", "Tol", N_("Greyscale"), NULL}},
    {EDIT_FONT, N_("Font")},
    {EDIT_FONT_SIZE, N_("Font size (points)")},
};

struct _UnseenFigureEditor {
  GtkBox parent;
  GtkListBox *field_list, *name_list;
  GtkWidget *names_section;
  GtkWidget *rows[G_N_ELEMENTS(fields)];
  GPtrArray *name_rows; /* each has the name that it changes as its title */

  UnseenSession *session;
  const FigureKind *kind;
  FigureOptions shown;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(UnseenFigureEditor, unseen_figure_editor, GTK_TYPE_BOX)

static void commit(UnseenFigureEditor *self, GtkWidget *row, FigureEdit edit, const char *text) {
  if (self->is_updating || !self->session)
    return;
  g_autoptr(GError) error = NULL;
  self->is_updating = TRUE;
  unseen_session_join_run(
      self->session, ADW_IS_ENTRY_ROW(row) ? adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)) : NULL);
  unseen_session_edit_figure(self->session, self->kind, edit, text, &error);
  self->is_updating = FALSE;
  self->shown = *unseen_session_get_figure_options(self->session, self->kind);
  style_class_set(row, "error", error != NULL);
}

static void on_field_changed(GtkWidget *row, GParamSpec *unused, UnseenFigureEditor *self) {
  guint index = 0;
  while (self->rows[index] != row)
    index++;
  FigureEdit edit = fields[index].edit;
  if (ADW_IS_ENTRY_ROW(row)) {
    commit(self, row, edit, gtk_editable_get_text(GTK_EDITABLE(row)));
    return;
  }
  guint choice = adw_combo_row_get_selected(ADW_COMBO_ROW(row));
  commit(self, row, edit,
         choice > 0 && choice != GTK_INVALID_LIST_POSITION ? figure_edit_info[edit].choices[choice] : NULL);
}

static void on_name_changed(GtkWidget *row, GParamSpec *unused, UnseenFigureEditor *self) {
  g_autofree char *names = figure_options_with_name(&self->shown, g_object_get_data(G_OBJECT(row), "name"),
                                                    gtk_editable_get_text(GTK_EDITABLE(row)));
  commit(self, row, EDIT_RENAME, names);
}

static void set_text(GtkWidget *row, const char *text) {
  if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(row)), text ? text : ""))
    gtk_editable_set_text(GTK_EDITABLE(row), text ? text : "");
  gtk_widget_remove_css_class(row, "error");
}

static void show_values(UnseenFigureEditor *self) {
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (fields[i].choice_titles)
      adw_combo_row_set_selected(ADW_COMBO_ROW(self->rows[i]),
                                 figure_options_choice(&self->shown, fields[i].edit));
    else
      set_text(self->rows[i], self->shown.texts[fields[i].edit]);
    gtk_widget_set_visible(self->rows[i],
                           fields[i].edit != EDIT_CLASS || (self->kind->extras & NEEDS(FINITE)));
  }
  for (guint i = 0; i < self->name_rows->len; i++) {
    const char *name = g_object_get_data(self->name_rows->pdata[i], "name"),
               *new_name = figure_options_name(&self->shown, name);
    set_text(self->name_rows->pdata[i], new_name == name ? NULL : new_name);
  }
}

/* The samples that the figure could show. */
static GPtrArray *list_names(UnseenFigurePanel *panel) {
  const Findings *findings = unseen_figure_panel_get_findings(panel);
  const Dataset *dataset = findings && !findings->request.model ? findings->request.dataset : NULL;
  Part part = unseen_figure_panel_get_kind(panel)->part;
  gboolean names_samples =
      part == PART_SAMPLES || (part_info(part)->aspects & (ASPECT_ONLY | ASPECT_OVERLAID));
  GPtrArray *names = g_ptr_array_new();
  g_autofree guint8 *chosen = dataset && findings->request.only && (part_info(part)->aspects & ASPECT_ONLY)
                                  ? samples_select(dataset, findings->request.only, NULL)
                                  : NULL;
  for (guint i = 1; dataset && names_samples && i < dataset->samples->len && names->len < MOST_NAMES; i++)
    if (!chosen || chosen[i])
      g_ptr_array_add(names, (gpointer)dataset_sample(dataset, i)->name);
  return names;
}

/* Returns whether the rows are new. */
static gboolean show_names(UnseenFigureEditor *self, const GPtrArray *names) {
  gboolean are_same = names->len == self->name_rows->len;
  for (guint i = 0; i < names->len && are_same; i++)
    are_same = g_str_equal(names->pdata[i], g_object_get_data(self->name_rows->pdata[i], "name"));
  gtk_widget_set_visible(self->names_section, names->len > 0);
  if (are_same)
    return FALSE;
  while (self->name_rows->len > 0)
    gtk_list_box_remove(self->name_list, g_ptr_array_steal_index(self->name_rows, self->name_rows->len - 1));
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *title = g_markup_escape_text(names->pdata[i], -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ENTRY_ROW, "title", title, NULL);
    g_object_set_data_full(G_OBJECT(row), "name", g_strdup(names->pdata[i]), g_free);
    g_signal_connect(row, "notify::text", G_CALLBACK(on_name_changed), self);
    gtk_list_box_append(self->name_list, row);
    g_ptr_array_add(self->name_rows, row);
  }
  return TRUE;
}

void unseen_figure_editor_refresh(UnseenFigureEditor *self, UnseenFigurePanel *panel) {
  if (self->is_updating)
    return;
  const FigureKind *kind = unseen_figure_panel_get_kind(panel);
  const FigureOptions *options = unseen_session_get_figure_options(self->session, kind);
  g_autoptr(GPtrArray) names = list_names(panel);
  self->is_updating = TRUE;
  /* Otherwise a text that is half typed, and not yet valid, stays. */
  if (show_names(self, names) || kind != self->kind || !figure_options_equal(options, &self->shown)) {
    self->kind = kind;
    self->shown = *options;
    show_values(self);
  }
  self->is_updating = FALSE;
}

void unseen_figure_editor_focus(UnseenFigureEditor *self) {
  gtk_widget_grab_focus(self->rows[0]);
}

static void on_done(GtkWidget *self) {
  gtk_widget_activate_action(self, "win.edit-figure", NULL);
}

static void on_reset(UnseenFigureEditor *self) {
  unseen_session_reset_figure(self->session, self->kind);
}

static GtkWidget *new_row(UnseenFigureEditor *self, guint index) {
  const char *const *titles = fields[index].choice_titles;
  GtkWidget *row =
      g_object_new(titles ? ADW_TYPE_COMBO_ROW : ADW_TYPE_ENTRY_ROW, "title", _(fields[index].title),
                   "tooltip-text", _(figure_edit_info[fields[index].edit].description), NULL);
  g_autoptr(GtkStringList) choices = gtk_string_list_new(NULL);
  for (guint i = 0; titles && titles[i]; i++)
    gtk_string_list_append(choices, _(titles[i]));
  if (titles)
    adw_combo_row_set_model(ADW_COMBO_ROW(row), G_LIST_MODEL(choices));
  g_signal_connect(row, titles ? "notify::selected" : "notify::text", G_CALLBACK(on_field_changed), self);
  return row;
}

UnseenFigureEditor *unseen_figure_editor_new(UnseenSession *session) {
  UnseenFigureEditor *self = g_object_new(UNSEEN_TYPE_FIGURE_EDITOR, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    self->rows[i] = new_row(self, i);
    gtk_list_box_append(self->field_list, self->rows[i]);
  }
  self->session = g_object_ref(session);
  return self;
}

static void unseen_figure_editor_dispose(GObject *object) {
  g_clear_object(&UNSEEN_FIGURE_EDITOR(object)->session);
  G_OBJECT_CLASS(unseen_figure_editor_parent_class)->dispose(object);
}

static void unseen_figure_editor_finalize(GObject *object) {
  g_ptr_array_unref(UNSEEN_FIGURE_EDITOR(object)->name_rows);
  G_OBJECT_CLASS(unseen_figure_editor_parent_class)->finalize(object);
}

static void unseen_figure_editor_class_init(UnseenFigureEditorClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_figure_editor_dispose;
  G_OBJECT_CLASS(klass)->finalize = unseen_figure_editor_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/figure-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenFigureEditor, field_list);
  gtk_widget_class_bind_template_child(widget_class, UnseenFigureEditor, name_list);
  gtk_widget_class_bind_template_child(widget_class, UnseenFigureEditor, names_section);
  gtk_widget_class_bind_template_callback(widget_class, on_done);
  gtk_widget_class_bind_template_callback(widget_class, on_reset);
}

static void unseen_figure_editor_init(UnseenFigureEditor *self) {
  self->name_rows = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
