# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The steps of .ci/run that get Unseen as a user would, and do the main job outside the checkout.

# For use within a check, whose subshell removes the folder when it ends.
enter_empty_folder() {
  empty_folder=$(mktemp -d)
  trap 'rm -rf "$empty_folder"' EXIT
  cd "$empty_folder" || return
}

# main_job_on_command_line PROGRAM BUTTERFLIES
main_job_on_command_line() {
  enter_empty_folder
  "$1" fit "$2" | grep 'puts the total at 782'
  "$1" simulate "$2" --json | jq -e '.marginals[0].sd > 0'
  "$1" plot marginals "$2" -o marginals.png
  head -c 4 marginals.png | grep -a PNG
  "$1" report "$2" -o report.pdf
  pdftotext report.pdf - | grep '730 to 834'
}

main_job_in_window() {
  enter_empty_folder
  "$SOURCE_DIR/tests/app/main-job" "$1"
}

install_without_window() {
  rm -rf "$work/server-root"
  reading_cache
  configure server -Dwindow=false -Dtests=false --prefix="$work/server-root"
  meson install -C "$work-server"
  meson introspect --dependencies "$work-server" | jq -e 'length > 0 and all(.name | test("gtk|adwaita") | not)'
  ldd "$work/server-root/bin/unseen-cli" | awk '/libgtk|libadwaita/ { print; exit 1 }'
  [[ $(ls "$work/server-root/bin") == unseen-cli ]]
}

step_server() {
  check "install without GTK" install_without_window
  check "main job without GTK" main_job_on_command_line "$work/server-root/bin/unseen-cli" \
    "$work/server-root/share/unseen/examples/butterflies.csv"
}

prepare_deb() {
  rm -rf "$work/deb"
  mkdir -p "$work/deb/unseen"
  git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents -t "$work/deb/unseen"
  cd "$work/deb/unseen" || return
  # The debugging information would only be stripped again.
  DEB_BUILD_OPTIONS="nocheck noautodbgsym" DEB_CFLAGS_APPEND=-g0 dpkg-buildpackage -b -uc
}

install_deb() {
  local file
  cd "$work/deb/unseen" || return
  # The list is the package's own, because a small system may not unpack manuals.
  dpkg-deb -c ../unseen_*.deb >../contents
  for file in "$APP_ID"{.desktop,.metainfo.xml,.mime.xml,.gschema.xml,.svg,-symbolic.svg} unseen{,-cli}.1.gz \
    completions/unseen-cli {es,fr}/LC_MESSAGES/unseen.mo; do
    grep "/$file$" ../contents || { echo "The package lacks $file" && return 1; }
  done
  apt_get install --reinstall "$work"/deb/unseen_*.deb
  # Nothing installed may lean on the tree that built it.
  cd .. && rm -r unseen
}

remove_deb() {
  is_installed unseen
  apt_get purge unseen
  [[ ! -e /usr/bin/unseen && ! -e /usr/share/unseen ]]
}

step_deb() {
  check_prepared "build the .deb" deb
  check "install the .deb" install_deb
  check "installed command line" main_job_on_command_line /usr/bin/unseen-cli /usr/share/unseen/examples/butterflies.csv
  check "installed window" main_job_in_window /usr/bin/unseen
  check "remove the .deb" remove_deb
}

run_in_clone() {
  git clone "file://$SOURCE_DIR" "$1"
  cd "$1" || return
  reading_cache
  env -u BUILD_DIR scripts/run | grep 'puts the total at 782'
  pdftotext build/figures/fit.pdf - | grep -i species
}

step_clone() {
  local parent clone
  parent=$(mktemp -d)
  clone="$parent/a clone"
  check "scripts/run in a clone, with no display" run_in_clone "$clone"
  check "the clone's command line" main_job_on_command_line "$clone/build/unseen-cli" "$clone/data/examples/butterflies.csv"
  check "the clone's window" main_job_in_window "$clone/build/unseen"
  rm -rf "$parent"
}
