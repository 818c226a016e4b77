#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Prints the installer's languages, and its own texts in each, for installer.nsi. NSIS translates the rest.
# Usage: installer-texts.sh LOCALE_FOLDER
set -euo pipefail
export TEXTDOMAIN=unseen TEXTDOMAINDIR=$1 LC_ALL=C.UTF-8

# text NAME TEXT
text() {
  echo "LangString $1 \${LANG_${name^^}} \"$2\""
}

# The first is for all other languages.
for language in en:English fr:French es:Spanish; do
  export LANGUAGE=${language%:*}
  name=${language#*:}

  echo "!insertmacro MUI_LANGUAGE $name"
  text FileKind "$(gettext 'Unseen analysis')"
  text StillRunning "$(gettext 'Unseen is running. Close its windows, and try again.')"
  text OldWindows "$(gettext 'Unseen needs Windows 10 of May 2019, or a later one.')"
done
