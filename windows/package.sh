# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# Lays out $folder, which runs from anywhere, and packs it.

# Debian's binary packages of which the folder has a part: zlib, the compiler's libraries, fonts and icons.
BORROWED_PACKAGES=(libz-mingw-w64 mingw-w64-common gcc-mingw-w64-base fonts-dejavu-core fonts-cantarell
  adwaita-icon-theme hicolor-icon-theme)
ICON_SIZES=(16 24 32 48 64 128)

program_version() {
  sed -n 's/^#define UNSEEN_VERSION "\(.*\)"$/\1/p' "$objects/config.h"
}

# package_path ENDING
package_path() {
  echo "$output/unseen-$(program_version)-windows-$1"
}

# Copies the DLLs that a file needs, and theirs, but for those of Windows.
add_libraries_of() {
  local name place
  for name in $("$HOST-objdump" -p "$1" | sed -n 's/.*DLL Name: //p'); do
    for place in "$prefix/bin" "/usr/$HOST/lib" "/usr/lib/gcc/$HOST"/*-posix; do
      [[ -f $place/$name && ! -f $folder/$name ]] || continue
      "$HOST-strip" -o "$folder/$name" "$place/$name"
      add_libraries_of "$folder/$name"
    done
  done
}

add_data_of_libraries() {
  local language
  install -Dm644 "$SOURCE_DIR/windows/gtk-settings.ini" "$folder/etc/gtk-4.0/settings.ini"

  cp "$prefix"/share/glib-2.0/schemas/org.gtk.gtk4.Settings.*.xml "$folder/share/glib-2.0/schemas"
  glib-compile-schemas "$folder/share/glib-2.0/schemas"

  while read -r language; do
    cp "$prefix/share/locale/$language"/LC_MESSAGES/{glib20,gtk40,libadwaita}.mo \
      "$folder/share/locale/$language/LC_MESSAGES"
  done <"$SOURCE_DIR/po/LINGUAS"
}

# fontconfig looks for its settings in "fonts" beside the program.
add_fonts() {
  install -Dm644 -t "$folder/fonts" "$SOURCE_DIR/windows/fonts.conf" \
    /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,-Oblique,-BoldOblique,Mono}.ttf \
    /usr/share/fonts/opentype/cantarell/Cantarell-{Regular,Bold,ExtraBold}.otf
  install -Dm644 -t "$folder/fonts/conf.d" \
    "$prefix"/share/fontconfig/conf.avail/{10-hinting-slight,30-metric-aliases,49-sansserif,90-synthetic}.conf
}

# Unseen's own and libadwaita's, and those of Adwaita that the sources or these libraries name.
list_symbolic_icons() {
  local name
  printf '%s\n' "$SOURCE_DIR"/ui/icons/*.svg "$prefix"/share/libadwaita-icons/*.svg

  grep -rahoE '[a-z-]+-symbolic' "$SOURCE_DIR"/{src,ui} "$folder"/lib{gtk-4,adwaita}-*.dll | sort -u |
    while read -r name; do
      find /usr/share/icons/Adwaita/scalable -name "$name.svg"
    done
}

# The bitmaps of an icon are slow to make, so they are kept under its checksum.
add_symbolic_icon() {
  local size kept
  kept=$cache/icons/$(basename "$1")-$(md5sum <"$1" | cut -d ' ' -f 1)

  if [[ ! -d $kept ]]; then
    for size in "${ICON_SIZES[@]}"; do
      mkdir -p "$kept.part/${size}x$size/actions"
      gtk4-encode-symbolic-svg -o "$kept.part/${size}x$size/actions" "$1" "${size}x$size"
    done
    mv "$kept.part" "$kept"
  fi

  cp -r "$kept"/* "$folder/share/icons/hicolor"
}

# With no librsvg, GTK passes over an SVG icon, and finds its bitmaps.
add_icons() {
  local icon size theme=$folder/share/icons/hicolor
  install -Dm644 -t "$theme" /usr/share/icons/hicolor/index.theme

  list_symbolic_icons | while read -r icon; do
    add_symbolic_icon "$icon"
  done

  for icon in "$SOURCE_DIR"/data/icons/hicolor/scalable/apps/*.svg; do
    for size in "${ICON_SIZES[@]}" 256; do
      mkdir -p "$theme/${size}x$size/apps"
      rsvg-convert --width "$size" "$icon" -o "$theme/${size}x$size/apps/$(basename "$icon" .svg).png"
    done
  done
}

list_versions() {
  local library
  for library in "${LIBRARIES[@]}"; do
    echo "$library $(<"$downloads/$library/version")"
  done
  dpkg-query -W -f '${source:Package} ${source:Version}\n' "${BORROWED_PACKAGES[@]}"
}

add_licences() {
  local package licences=$folder/licences
  cp -r "$prefix/licences" "$licences"
  cp "$SOURCE_DIR/COPYING" "$licences/Unseen.txt"

  for package in "${BORROWED_PACKAGES[@]}"; do
    install -Dm644 "/usr/share/doc/$package/copyright" "$licences/$package/debian-copyright"
  done

  # Debian's files refer to these.
  cp -rL /usr/share/common-licenses "$licences"

  {
    sed "s/@SOURCES@/$(basename "$(package_path sources.tar)")/" "$SOURCE_DIR/windows/licences.txt"
    list_versions
  } >"$licences/README.txt"
}

lay_out_folder() {
  local program
  rm -rf "$folder"
  meson install -C "$objects" --no-rebuild --strip --destdir "$output"

  # GLib starts a browser for a link through these.
  cp "$prefix"/bin/gspawn-win64-helper{,-console}.exe "$folder"

  for program in "$folder"/*.exe; do
    add_libraries_of "$program"
  done

  add_data_of_libraries
  add_fonts
  add_icons
  add_licences
}

# The uninstaller removes these and nothing else, so that a user's file stays even if it was saved among them.
# shellcheck disable=SC2016,SC1003
write_removals() {
  (
    cd "$folder" || exit
    find . -type f -printf 'Delete "$INSTDIR/%P"\n'
    find . -mindepth 1 -depth -type d -printf 'RMDir "$INSTDIR/%P"\n'
  ) | tr / '\\'
}

make_installer() {
  write_removals >"$objects/removals.nsh"
  "$SOURCE_DIR/windows/installer-texts.sh" "$folder/share/locale" >"$objects/texts.nsh"

  makensis -V2 -WX -INPUTCHARSET UTF8 -DFOLDER="$folder" -DOBJECTS="$objects" -DVERSION="$(program_version)" \
    -DKILOBYTES="$(du -sk "$folder" | cut -f 1)" -DOUTPUT="$(package_path setup.exe)" \
    "$SOURCE_DIR/windows/installer.nsi"
}

make_zip() {
  cd "$output" || return
  zip -qr "$(package_path portable.zip)" Unseen
}

# What the GPL and the LGPL ask to be offered with the programs.
make_sources() {
  local archive
  archive=$(package_path sources.tar)

  tar -cf "$archive" -C "$downloads" --transform 's|^|libraries/|' "${LIBRARIES[@]}"
  tar -rf "$archive" -C "$SOURCE_DIR" --transform 's|^|unseen/|S' --exclude __pycache__ \
    COPYING README.md meson.build meson_options.txt bench data docs po scripts src tests ui windows
}

make_packages() {
  rm -f "$output"/unseen-*-windows-*
  logged folder "The folder, with its libraries, fonts, icons and licences" lay_out_folder
  logged installer "The installer" make_installer
  logged zip "The portable zip" make_zip
  logged sources "The sources" make_sources

  du -h "$output"/unseen-*-windows-* >&2
}
