# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# Builds the libraries for 64-bit Windows into $prefix.

# Debian's names, in the order of building. Each has a function build_NAME, which starts in its sources.
LIBRARIES=(gettext libffi pcre2 glib2.0 libpng1.6 libjpeg-turbo tiff expat freetype fontconfig pixman cairo fribidi
  harfbuzz pango1.0 gdk-pixbuf graphene libepoxy gtk4 libadwaita-1 gsl libxml2 libarchive uchardet jansson
  libxlsxwriter)

write_cross_file() {
  cat >"$prefix/cross.ini" <<END
[binaries]
c = '$HOST-gcc-posix'
cpp = '$HOST-g++-posix'
ar = '$HOST-ar'
strip = '$HOST-strip'
windres = '$HOST-windres'
pkgconfig = 'pkg-config'
glib-compile-resources = '/usr/bin/glib-compile-resources'
glib-compile-schemas = '/usr/bin/glib-compile-schemas'

[properties]
pkg_config_libdir = '$prefix/lib/pkgconfig:/usr/$HOST/lib/pkgconfig'
needs_exe_wrapper = true

[built-in options]
c_args = ['-I$prefix/include']
cpp_args = ['-I$prefix/include']
c_link_args = ['-L$prefix/lib', '-static-libgcc']
cpp_link_args = ['-L$prefix/lib', '-static-libgcc', '-static-libstdc++']

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
}

with_meson() {
  meson setup ../build --cross-file "$prefix/cross.ini" --prefix "$prefix" --libdir lib --wrap-mode nofallback \
    --buildtype plain -Doptimization=2 -Dstrip=true "$@"
  ninja -C ../build -j "$(nproc)" install
}

with_cmake() {
  cmake -B ../build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER="$HOST-gcc-posix" -DCMAKE_CXX_COMPILER="$HOST-g++-posix" -DCMAKE_RC_COMPILER="$HOST-windres" \
    -DCMAKE_FIND_ROOT_PATH="$prefix;/usr/$HOST" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:STRING=lib -DBUILD_SHARED_LIBS=ON \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O2 -DNDEBUG" \
    -DCMAKE_SHARED_LINKER_FLAGS="-static-libgcc -static-libstdc++" "$@"
  ninja -C ../build -j "$(nproc)" install/strip
}

run_configure() {
  # With equal times on all files, Debian's patches do not make automake run.
  find "$sources" -type f -exec touch -r configure {} +
  ./configure --host="$HOST" --prefix="$prefix" --disable-dependency-tracking CC="$HOST-gcc-posix" \
    CXX="$HOST-g++-posix" CFLAGS=-O2 CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib -s -static-libgcc" "$@"
}

make_in() {
  local folder
  for folder in "$@"; do
    make -C "$folder" -j "$(nproc)"
    make -C "$folder" install
  done
}

# amend FILE SED_SCRIPT: fails if it changes nothing, as it might in another version.
amend() {
  sed -i.before "$2" "$1"
  ! cmp -s "$1" "$1.before"
}

# gettext needs an iconv, and GLib's sources hold a small one. It must be a DLL, or libtool makes libintl
# static, and then each library has text domains of its own.
build_iconv() {
  unpack_source glib2.0 ../glib
  "$HOST-gcc-posix" -O2 -s -shared ../glib/glib/win_iconv.c -o "$prefix/bin/libiconv.dll" \
    -Wl,--out-implib,"$prefix/lib/libiconv.dll.a"

  cat >"$prefix/include/iconv.h" <<END
#include <stddef.h>
typedef void *iconv_t;
iconv_t iconv_open(const char *, const char *);
size_t iconv(iconv_t, char **, size_t *, char **, size_t *);
int iconv_close(iconv_t);
END
}

build_gettext() {
  build_iconv
  cd gettext-runtime || return
  run_configure --disable-{static,java,csharp,libasprintf} --enable-threads=windows
  make_in intl
}

build_libffi() {
  run_configure --disable-{shared,docs,multi-os-directory}
  make_in .
}

build_pcre2() {
  with_cmake -DBUILD_STATIC_LIBS=OFF -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF
}

build_glib2.0() {
  # As it loads, GIO starts a thread that reads every file type in the registry and warns of odd ones. It will
  # still do so when it is asked about one, which the command line never does.
  amend gio/giomodule.c '/gio_win32_appinfo_init (FALSE);/d'

  # Wine has another code for "no console". The warning about it needs the console too, and hangs.
  amend glib/gcharset.c 's/GetLastError () != ERROR_INVALID_HANDLE/& \&\& GetLastError () != ERROR_INVALID_ACCESS/'

  with_meson -Dtests=false -Dglib_debug=disabled
}

build_libpng1.6() {
  with_cmake -DPNG_{STATIC,TESTS,EXECUTABLES}=OFF
}

build_libjpeg-turbo() {
  with_cmake -DENABLE_STATIC=OFF -DWITH_{SIMD,TURBOJPEG}=OFF
}

build_tiff() {
  with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,jpeg,old-jpeg}=OFF
}

# Debian's changes need XML_DTD to have a value, which only the makers' other build system gives it.
build_expat() {
  cd expat || return
  amend expat_config.h.cmake 's/^#cmakedefine XML_DTD$/& 1/'
  with_cmake -DEXPAT_BUILD_{TOOLS,EXAMPLES,TESTS,DOCS}=OFF
}

build_freetype() {
  with_meson -D{brotli,bzip2,harfbuzz,png}=disabled -Dzlib=system
}

build_fontconfig() {
  with_meson -D{doc,nls,tests,tools,cache-build}=disabled
}

build_pixman() {
  with_meson -D{tests,gtk,libpng,openmp,mmx}=disabled
}

build_cairo() {
  run_configure --disable-{static,xlib,xcb,interpreter,trace} --enable-{win32,ft,fc,pdf,ps,svg,png,gobject} \
    LIBS=-lssp lt_cv_deplibs_check_method=pass_all
  make_in src util/cairo-gobject
}

build_fribidi() {
  with_meson -Ddocs=false
}

build_harfbuzz() {
  with_cmake -DHB_BUILD_SUBSET=OFF -DHB_HAVE_{GDI,FREETYPE}=ON
}

build_pango1.0() {
  with_meson -D{introspection,xft,libthai}=disabled -D{fontconfig,freetype}=enabled
}

build_gdk-pixbuf() {
  with_meson -D{introspection,tiff}=disabled -D{man,docs,tests,installed_tests}=false -Dbuiltin_loaders=png,jpeg
}

build_graphene() {
  with_meson -Dintrospection=disabled -D{tests,installed_tests}=false
}

build_libepoxy() {
  with_meson -Dtests=false -D{glx,egl}=no -Dx11=false
}

build_gtk4() {
  # GTK centres a dialog before it has learnt the dialog's size, which Windows knows by then.
  local ask='GetWindowRect (GDK_SURFACE_HWND (window), \&window_rect);'
  ask+='GetWindowRect (GDK_SURFACE_HWND (surface->transient_owner), \&center_on_rect);'
  amend gdk/win32/gdksurface-win32.c "s/^\s*x = center_on_rect.left + /$ask&/"

  # It counts the clipboard's formats with no buffer, which is refused, and then takes the clipboard for empty.
  amend gdk/win32/gdkclipboard-win32.c 's/error_code != ERROR_INSUFFICIENT_BUFFER/& \&\& error_code != ERROR_NOACCESS/'

  # It hears of the clipboard through a chain of programs, which breaks when a second Unseen ends. A listener
  # needs no chain, but gets no first message.
  local listen='(AddClipboardFormatListener (\1), PostMessage (\1, WM_CLIPBOARDUPDATE, 0, 0), SetLastError (0), NULL)'
  amend gdk/win32/gdkclipdrop-win32.c "s/= SetClipboardViewer (\(.*\));/= $listen;/"

  with_meson -D{introspection,media-gstreamer,print-cups}=disabled -D{demos,build-examples,build-tests}=false
}

# Its icons are kept, since the package needs them as bitmaps.
build_libadwaita-1() {
  with_meson -Dintrospection=disabled -D{vapi,tests,examples}=false
  install -Dm644 -t "$prefix/share/libadwaita-icons" src/icons/scalable/*/*.svg
}

# Only the parts that Unseen uses. The linker says if another is ever needed.
build_gsl() {
  local part libraries=()
  local parts=(err sys complex poly rng randist cdf specfunc sort statistics block vector matrix blas linalg eigen)
  for part in "${parts[@]}"; do
    libraries+=("$part/libgsl$part.la")
  done

  run_configure --disable-shared
  make_in gsl cblas
  make -j "$(nproc)" SUBDIRS="${parts[*]}" SUBLIBS= libgsl_la_LIBADD="${libraries[*]}" bin_PROGRAMS= install
  cp -L gsl/*.h "$prefix/include/gsl"
}

build_libxml2() {
  with_cmake -DLIBXML2_WITH_{PYTHON,LZMA,ZLIB,FTP,HTTP,MODULES,PROGRAMS,TESTS}=OFF
}

build_libarchive() {
  run_configure --disable-{static,bsdtar,bsdcpio,bsdcat} --without-{xml2,expat,openssl,iconv}
  make_in .
}

build_uchardet() {
  with_cmake -DBUILD_{BINARY,STATIC}=OFF
}

build_jansson() {
  with_cmake -DJANSSON_{BUILD_SHARED_LIBS,WITHOUT_TESTS}=ON -DJANSSON_{EXAMPLES,BUILD_DOCS}=OFF
}

build_libxlsxwriter() {
  with_cmake -DUSE_DTOA_LIBRARY=ON
}

keep_licences() {
  local folder=$prefix/licences/$1
  rm -rf "$folder"
  mkdir -p "$folder"

  find "$sources" -maxdepth 1 -type f \( -iname 'copying*' -o -iname 'licen[cs]e*' -o -iname 'copyright*' \) \
    -exec cp -t "$folder" {} +
  [[ ! -f $sources/debian/copyright ]] || cp "$sources/debian/copyright" "$folder/debian-copyright"
}

build_library() {
  local folder=$cache/building/$1
  local sources=$folder/sources
  rm -rf "$folder"
  mkdir -p "$folder"

  export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig:/usr/$HOST/lib/pkgconfig
  unpack_source "$1" "$sources"
  keep_licences "$1"
  cd "$sources" || return
  "build_$1"

  rm -rf "$folder"
}

# A library is built again only when its version or its own recipe has changed.
recipe_of() {
  cat "$downloads/$1/version"
  declare -f "build_$1"
}

build_libraries() {
  local library number=0
  download_sources "${LIBRARIES[@]}"
  mkdir -p "$prefix"/{bin,include,lib,recipes}
  [[ -f $prefix/cross.ini ]] || write_cross_file

  for library in "${LIBRARIES[@]}"; do
    number=$((number + 1))
    recipe_of "$library" | cmp -s - "$prefix/recipes/$library" && continue

    logged "$library" "Library $number of ${#LIBRARIES[@]}: $library" build_library "$library"
    recipe_of "$library" >"$prefix/recipes/$library"
  done
}
