# shellcheck shell=bash disable=SC2034
# SPDX-License-Identifier: GPL-3.0-or-later
# Shared by the scripts. Source it.

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD_DIR=${BUILD_DIR:-build}
[[ $BUILD_DIR = /* ]] || BUILD_DIR=$SOURCE_DIR/$BUILD_DIR

BUILD_PACKAGES=(gcc libc6-dev meson ninja-build pkgconf gettext libglib2.0-dev libgsl-dev libarchive-dev
  libxml2-dev libxml2-utils libuchardet-dev zlib1g-dev libcairo2-dev libpango1.0-dev libjansson-dev
  libtiff-dev libxlsxwriter-dev python3-markdown libgtk-4-dev libadwaita-1-dev desktop-file-utils appstream shared-mime-info
  adwaita-icon-theme librsvg2-common fonts-cantarell fonts-dejavu-core fonts-dejavu-extra)
TEST_PACKAGES=(xvfb xauth xdotool dbus-x11 dbus-daemon poppler-utils locales python3-openpyxl python3-docx python3-pil)
WINDOWS_PACKAGES=(gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix libz-mingw-w64-dev dpkg-dev make cmake gperf sassc
  libgtk-4-bin librsvg2-bin icoutils nsis zip)
# Without the preloader, one start of Wine in some thousands finds its heap at an address that it needs, and fails.
WINE_PACKAGES=(wine64 wine64-preloader fonts-wine unzip)

# What shows, on any system, that the equivalent of a Debian package is there.
has_equivalent() {
  case $1 in
  libglib2.0-dev) pkg-config --exists gio-unix-2.0 ;;
  libgsl-dev) pkg-config --exists gsl ;;
  libarchive-dev) pkg-config --exists libarchive ;;
  libxml2-dev) pkg-config --exists libxml-2.0 ;;
  libuchardet-dev) pkg-config --exists uchardet ;;
  zlib1g-dev) pkg-config --exists zlib ;;
  libcairo2-dev) pkg-config --exists cairo ;;
  libpango1.0-dev) pkg-config --exists pangocairo ;;
  libjansson-dev) pkg-config --exists jansson ;;
  libtiff-dev) pkg-config --exists libtiff-4 ;;
  libxlsxwriter-dev) pkg-config --exists xlsxwriter ;;
  python3-pil) python3 -c "import PIL" ;;
  python3-*) python3 -c "import ${1#python3-}" ;;
  libgtk-4-dev) pkg-config --exists gtk4 ;;
  libadwaita-1-dev) pkg-config --exists libadwaita-1 ;;
  gcc) command -v cc ;;
  ninja-build) command -v ninja ;;
  pkgconf) command -v pkg-config ;;
  gettext) command -v msgfmt ;;
  libxml2-utils) command -v xmllint ;;
  desktop-file-utils) command -v update-desktop-database ;;
  shared-mime-info) command -v update-mime-database ;;
  appstream) command -v appstreamcli ;;
  xvfb) command -v Xvfb ;;
  dbus-x11) command -v dbus-launch ;;
  dbus-daemon) command -v dbus-run-session ;;
  poppler-utils) command -v pdftotext ;;
  locales) command -v localedef ;;
  r-base-core) command -v Rscript ;;
  lib* | fonts-* | *-theme | r-cran-*) true ;; # No portable way to tell.
  *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

uses_apt() {
  [[ -f /etc/debian_version ]] && command -v apt-get >/dev/null
}

is_installed() {
  if uses_apt; then
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
  else
    has_equivalent "$1"
  fi
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_get() {
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 \
    -o Acquire::Retries=3 -o Dpkg::Use-Pty=0 --no-install-recommends "$@" </dev/null >&2
}

# install_packages NAME...: Debian's names. Where they cannot be installed, names them and fails.
install_packages() {
  local name missing=()
  for name in "$@"; do
    is_installed "$name" || missing+=("$name")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! uses_apt; then
    echo "Install your system's equivalents of these Debian packages, then try again: ${missing[*]}" >&2
    return 1
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source fails the update, though the others may hold all that is needed.
  apt_get update || true
  apt_get install "${missing[@]}" && return
  echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
  return 1
}

# build_release [TARGET...]: an optimised build in $BUILD_DIR, of everything unless targets are named.
build_release() {
  install_packages "${BUILD_PACKAGES[@]}" || return
  [[ -f $BUILD_DIR/build.ninja ]] || meson setup --buildtype=release "$BUILD_DIR" "$SOURCE_DIR" >&2 || return
  ninja -C "$BUILD_DIR" "$@" >&2
}

# The window's tests mostly wait, so more tests than processors run at once.
tests_at_once() {
  echo $(($(nproc) + 2))
}

# skipped_tests FOLDER: a line for each test or case that the last run skipped. meson's summary omits the cases.
skipped_tests() {
  awk '{ sub(/\r$/, "") }
    /^test: / { sub(/^test: +/, ""); test = $0 }
    sub(/^ok [0-9]+ /, "") && sub(/# SKIP */, "- ") { print }
    sub(/^1\.\.0( # SKIP *|$)/, "") { print test " - " $0 }' "$1/meson-logs/testlog.txt"
}
