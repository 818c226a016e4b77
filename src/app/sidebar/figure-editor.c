/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/figure-editor.h"

#include "app/widgets/style-class.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

enum {
  MOST_NAMES = 40
};

typedef struct {
  FigureEdit edit;
  const char *title;
  const char *const *choice_titles; /* NULL for a field that is typed in. The first is the default. */
} Field;

static const char *const scale_titles[] = {N_("Automatic"), N_("Linear"), N_("Logarithmic"), NULL};
static const char *const legend_titles[] = {N_("Above"), N_("Below"), N_("Hidden"), NULL};
static const char *const palette_titles[] = {"Okabe–Ito", "Tol", N_("Greyscale"), NULL};

static const Field fields[] = {
    {EDIT_TITLE, N_("Title")},
    {EDIT_X_TITLE, N_("Horizontal title")},
    {EDIT_Y_TITLE, N_("Vertical title")},
    {EDIT_NOUN, N_("What is counted")},
    {EDIT_X_RANGE, N_("Horizontal from:to")},
    {EDIT_Y_RANGE, N_("Vertical from:to")},
    {EDIT_X_SCALE, N_("Horizontal"), scale_titles},
    {EDIT_Y_SCALE, N_("Vertical"), scale_titles},
    {EDIT_CLASS, N_("Class to enlarge")},
    {EDIT_LEGEND, N_("Legend"), legend_titles},
    {EDIT_PALETTE, N_("Colours"), palette_titles},
    {EDIT_FONT, N_("Font")},
    {EDIT_FONT_SIZE, N_("Font size (points)")},
};

struct _UnseenFigureEditor {
  GtkBox parent;

  /* From the template. */
  GtkListBox *field_list;
  GtkListBox *name_list;
  GtkWidget *names_section;

  GtkWidget *field_rows[G_N_ELEMENTS(fields)];
  GPtrArray *name_rows; /* each renames one sample */

  UnseenSession *session; /* NULL while it is built, and once disposed */
  const FigureKind *kind;
  FigureOptions shown;
  gboolean is_updating; /* the rows or the session are being set from the other */
};

G_DEFINE_FINAL_TYPE(UnseenFigureEditor, unseen_figure_editor, GTK_TYPE_BOX)

/* The sample that a row renames. */
static const char *name_of_row(GtkWidget *row) {
  return g_object_get_data(G_OBJECT(row), "name");
}

static FigureEdit edit_of_row(UnseenFigureEditor *self, GtkWidget *row) {
  guint index = 0;

  while (self->field_rows[index] != row)
    index++;

  return fields[index].edit;
}

static void commit(UnseenFigureEditor *self, GtkWidget *row, FigureEdit edit, const char *text) {
  g_autoptr(GError) error = NULL;

  if (self->is_updating || !self->session)
    return;

  /* The keystrokes in one row are one step of Undo. */
  const char *run = ADW_IS_ENTRY_ROW(row) ? adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)) : NULL;

  self->is_updating = TRUE;
  unseen_session_join_run(self->session, run);
  unseen_session_edit_figure(self->session, self->kind, edit, text, &error);
  self->is_updating = FALSE;

  self->shown = *unseen_session_get_figure_options(self->session, self->kind);
  style_class_set(row, "error", error != NULL);
}

static void on_text_changed(GtkWidget *row, GParamSpec *spec, UnseenFigureEditor *self) {
  commit(self, row, edit_of_row(self, row), gtk_editable_get_text(GTK_EDITABLE(row)));
}

static void on_choice_changed(GtkWidget *row, GParamSpec *spec, UnseenFigureEditor *self) {
  FigureEdit edit = edit_of_row(self, row);
  guint choice = adw_combo_row_get_selected(ADW_COMBO_ROW(row));
  gboolean is_default = choice == 0 || choice == GTK_INVALID_LIST_POSITION;

  commit(self, row, edit, is_default ? NULL : figure_edit_info[edit].choices[choice]);
}

static void on_name_changed(GtkWidget *row, GParamSpec *spec, UnseenFigureEditor *self) {
  const char *new_name = gtk_editable_get_text(GTK_EDITABLE(row));
  g_autofree char *names = figure_options_with_name(&self->shown, name_of_row(row), new_name);

  commit(self, row, EDIT_RENAME, names);
}

/* @text may be NULL. */
static void set_text(GtkWidget *row, const char *text) {
  GtkEditable *editable = GTK_EDITABLE(row);
  const char *new_text = text ? text : "";

  if (!g_str_equal(gtk_editable_get_text(editable), new_text))
    gtk_editable_set_text(editable, new_text);

  gtk_widget_remove_css_class(row, "error");
}

static gboolean edit_applies(FigureEdit edit, const FigureKind *kind) {
  if (edit == EDIT_CLASS)
    return (kind->extras & NEEDS(FINITE)) != 0;

  return TRUE;
}

static void show_fields(UnseenFigureEditor *self) {
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    GtkWidget *row = self->field_rows[i];
    FigureEdit edit = fields[i].edit;

    if (fields[i].choice_titles)
      adw_combo_row_set_selected(ADW_COMBO_ROW(row), figure_options_choice(&self->shown, edit));
    else
      set_text(row, self->shown.texts[edit]);

    gtk_widget_set_visible(row, edit_applies(edit, self->kind));
  }
}

static void show_new_names(UnseenFigureEditor *self) {
  for (guint i = 0; i < self->name_rows->len; i++) {
    GtkWidget *row = self->name_rows->pdata[i];
    const char *name = name_of_row(row);
    const char *new_name = figure_options_name(&self->shown, name);

    set_text(row, new_name == name ? NULL : new_name);
  }
}

/* The samples that the figure could show. The array borrows their names. */
static GPtrArray *list_names(UnseenFigurePanel *panel) {
  GPtrArray *names = g_ptr_array_new();

  const Findings *findings = unseen_figure_panel_get_findings(panel);
  if (!findings || findings->request.model || !findings->request.dataset)
    return names;

  Part part = unseen_figure_panel_get_kind(panel)->part;
  guint aspects = part_info(part)->aspects;
  gboolean shows_several_samples = part == PART_SAMPLES || (aspects & (ASPECT_ONLY | ASPECT_OVERLAID));
  if (!shows_several_samples)
    return names;

  const Dataset *dataset = findings->request.dataset;
  g_autofree guint8 *chosen = NULL;
  if (findings->request.only && (aspects & ASPECT_ONLY))
    chosen = samples_select(dataset, findings->request.only, NULL);

  /* The pooled sample, which comes first, is left out. */
  for (guint i = 1; i < dataset->samples->len && names->len < MOST_NAMES; i++)
    if (!chosen || chosen[i])
      g_ptr_array_add(names, (gpointer)dataset_sample(dataset, i)->name);

  return names;
}

static gboolean has_rows_for(UnseenFigureEditor *self, const GPtrArray *names) {
  if (names->len != self->name_rows->len)
    return FALSE;

  for (guint i = 0; i < names->len; i++)
    if (!g_str_equal(names->pdata[i], name_of_row(self->name_rows->pdata[i])))
      return FALSE;

  return TRUE;
}

static void add_name_row(UnseenFigureEditor *self, const char *name) {
  g_autofree char *title = g_markup_escape_text(name, -1);
  GtkWidget *row = g_object_new(ADW_TYPE_ENTRY_ROW, "title", title, NULL);

  g_object_set_data_full(G_OBJECT(row), "name", g_strdup(name), g_free);
  g_signal_connect(row, "notify::text", G_CALLBACK(on_name_changed), self);

  gtk_list_box_append(self->name_list, row);
  g_ptr_array_add(self->name_rows, row);
}

static void replace_name_rows(UnseenFigureEditor *self, const GPtrArray *names) {
  while (self->name_rows->len > 0) {
    GtkWidget *row = g_ptr_array_steal_index(self->name_rows, self->name_rows->len - 1);
    gtk_list_box_remove(self->name_list, row);
  }

  for (guint i = 0; i < names->len; i++)
    add_name_row(self, names->pdata[i]);
}

void unseen_figure_editor_refresh(UnseenFigureEditor *self, UnseenFigurePanel *panel) {
  g_return_if_fail(UNSEEN_IS_FIGURE_EDITOR(self));
  g_return_if_fail(UNSEEN_IS_FIGURE_PANEL(panel));

  if (self->is_updating)
    return;

  const FigureKind *kind = unseen_figure_panel_get_kind(panel);
  const FigureOptions *options = unseen_session_get_figure_options(self->session, kind);
  g_autoptr(GPtrArray) names = list_names(panel);
  gboolean has_new_names = !has_rows_for(self, names);

  self->is_updating = TRUE;

  gtk_widget_set_visible(self->names_section, names->len > 0);
  if (has_new_names)
    replace_name_rows(self, names);

  /* Otherwise a text that is half typed, and not yet valid, stays. */
  if (has_new_names || kind != self->kind || !figure_options_equal(options, &self->shown)) {
    self->kind = kind;
    self->shown = *options;
    show_fields(self);
    show_new_names(self);
  }

  self->is_updating = FALSE;
}

void unseen_figure_editor_focus(UnseenFigureEditor *self) {
  g_return_if_fail(UNSEEN_IS_FIGURE_EDITOR(self));

  gtk_widget_grab_focus(self->field_rows[0]);
}

static void on_done(UnseenFigureEditor *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.edit-figure", NULL);
}

static void on_reset(UnseenFigureEditor *self) {
  unseen_session_reset_figure(self->session, self->kind);
}

static GtkWidget *new_row(GType type, const Field *field) {
  const char *description = figure_edit_info[field->edit].description;

  return g_object_new(type, "title", _(field->title), "tooltip-text", _(description), NULL);
}

static GtkWidget *new_text_row(UnseenFigureEditor *self, const Field *field) {
  GtkWidget *row = new_row(ADW_TYPE_ENTRY_ROW, field);

  g_signal_connect(row, "notify::text", G_CALLBACK(on_text_changed), self);

  return row;
}

static GtkWidget *new_choice_row(UnseenFigureEditor *self, const Field *field) {
  g_autoptr(GtkStringList) choices = gtk_string_list_new(NULL);
  for (guint i = 0; field->choice_titles[i]; i++)
    gtk_string_list_append(choices, _(field->choice_titles[i]));

  GtkWidget *row = new_row(ADW_TYPE_COMBO_ROW, field);
  adw_combo_row_set_model(ADW_COMBO_ROW(row), G_LIST_MODEL(choices));
  g_signal_connect(row, "notify::selected", G_CALLBACK(on_choice_changed), self);

  return row;
}

UnseenFigureEditor *unseen_figure_editor_new(UnseenSession *session) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  UnseenFigureEditor *self = g_object_new(UNSEEN_TYPE_FIGURE_EDITOR, NULL);

  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    const Field *field = &fields[i];

    self->field_rows[i] = field->choice_titles ? new_choice_row(self, field) : new_text_row(self, field);
    gtk_list_box_append(self->field_list, self->field_rows[i]);
  }

  self->session = g_object_ref(session);

  return self;
}

static void unseen_figure_editor_dispose(GObject *object) {
  UnseenFigureEditor *self = UNSEEN_FIGURE_EDITOR(object);

  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_figure_editor_parent_class)->dispose(object);
}

static void unseen_figure_editor_finalize(GObject *object) {
  UnseenFigureEditor *self = UNSEEN_FIGURE_EDITOR(object);

  g_ptr_array_unref(self->name_rows);

  G_OBJECT_CLASS(unseen_figure_editor_parent_class)->finalize(object);
}

static void unseen_figure_editor_class_init(UnseenFigureEditorClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->dispose = unseen_figure_editor_dispose;
  object_class->finalize = unseen_figure_editor_finalize;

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
