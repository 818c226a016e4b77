# SPDX-License-Identifier: GPL-3.0-or-later

i18n.gettext(meson.project_name(), preset: 'glib')
