# SPDX-License-Identifier: GPL-3.0-or-later

ui_resources = gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'ui')
