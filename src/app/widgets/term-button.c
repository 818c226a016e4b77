/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/term-button.h"

#include <glib/gi18n.h>

const Term terms[N_TERMS] = {
    {"convex", N_("What does convex mean?"),
     N_("Count the species seen once, twice, three times and so on. These numbers are convex if they fall "
        "steeply at first and ever more gently after, with no hump. Most communities with many rare species "
        "look like this, and it is the only shape that the method assumes.")},
    {"forecast", N_("What is the forecast?"),
     N_("No sample can rule out many more very rare species, so the total may be too low. What a sample can "
        "tell is how many species more effort of the same kind would find: in the same area and season, by "
        "the same method. Later years and new ground usually bring more. Set that effort, or the share of "
        "the area that you sampled, in the sidebar.")},
    {"knot", N_("What is a knot?"),
     N_("The fit is made of straight pieces, and a knot is a point where it bends. The data decide how many "
        "knots there are and where. A knot’s weight says how much of the distribution the bend accounts "
        "for.")},
    {"coverage", N_("What is sample coverage?"),
     /* xgettext:no-c-format */
     N_("The share of all individuals, or of all occurrences in units, that belong to species you have "
        "already seen. At 95%, about one in twenty would be of a new species. It is not the share of the "
        "species: a sample can have 99% coverage and lack half of them.")},
    {"marginal", N_("What is a marginal?"),
     N_("If you sampled again, the fit would come out a little different. A marginal shows the plausible "
        "numbers for one class, such as the species seen twice, over many simulated repeats. Narrow means "
        "certain. The shaded interval also allows for bends that the fit may have missed. Scaled errors show "
        "the same as the limit law does, for comparing with theory.")},
};

/* In characters. */
enum {
  ANSWER_WIDTH = 44
};

struct _UnseenTermButton {
  AdwBin parent;
};

G_DEFINE_FINAL_TYPE(UnseenTermButton, unseen_term_button, ADW_TYPE_BIN)

enum {
  PROP_TERM = 1
};

static const Term *find_term(const char *id) {
  for (guint i = 0; i < N_TERMS; i++)
    if (g_strcmp0(terms[i].id, id) == 0)
      return &terms[i];

  return NULL;
}

/* GTK calls this each time that the button is pressed. */
static void create_popover(GtkMenuButton *button, gpointer data) {
  const Term *term = data;

  if (gtk_menu_button_get_popover(button))
    return;

  GtkWidget *text = g_object_new(GTK_TYPE_LABEL, "label", _(term->answer), "wrap", TRUE, "max-width-chars",
                                 ANSWER_WIDTH, "xalign", 0.0F, "focusable", TRUE, NULL);
  gtk_widget_add_css_class(text, "explanation");

  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", text, NULL);
  gtk_menu_button_set_popover(button, popover);
}

static void set_term(UnseenTermButton *self, const char *id) {
  const Term *term = find_term(id);
  if (!term)
    return;

  const char *question = _(term->question);
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "unseen-help-symbolic", "has-frame",
                                   FALSE, "tooltip-text", question, NULL);
  gtk_widget_add_css_class(button, "term");
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, question, -1);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_popover, (gpointer)term, NULL);

  adw_bin_set_child(ADW_BIN(self), button);
}

static void unseen_term_button_set_property(GObject *object, guint id, const GValue *value,
                                            GParamSpec *spec) {
  UnseenTermButton *self = UNSEEN_TERM_BUTTON(object);

  if (id == PROP_TERM)
    set_term(self, g_value_get_string(value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void unseen_term_button_class_init(UnseenTermButtonClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->set_property = unseen_term_button_set_property;

  GParamSpec *term = g_param_spec_string("term", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property(object_class, PROP_TERM, term);
}

static void unseen_term_button_init(UnseenTermButton *self) {
  gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
}
