# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# Downloads Debian's source packages. Each gets a folder in $downloads, with a file "version" once it is whole.

# apt as it is set up on this system, but reading source lists of our own, so that it needs no root.
source_apt() {
  "$1" -o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$cache/apt/parts" \
    -o "Dir::State::lists=$cache/apt/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
    -o Acquire::Retries=3 "${@:2}"
}

# The system's mirrors of Debian 12, in whichever of apt's two formats they are written.
update_source_lists() {
  rm -rf "$cache/apt/parts"
  mkdir -p "$cache"/apt/{parts,lists/partial}

  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
    awk '$3 ~ /^bookworm(-updates|-security)?$/ && $4 == "main"' | sort -u >"$cache/apt/parts/debian.list"

  # One unreachable mirror fails the update, though the others may hold all that is needed.
  source_apt apt-get -qq update || true
}

versions_newest_first() {
  source_apt apt-cache showsrc --only-source "$1" 2>/dev/null | sed -n 's/^Version: //p' | sort -ruV
}

# download_whole PACKAGE VERSION, into the current folder.
download_whole() {
  rm -f ./*
  source_apt apt-get -qq source --only-source --download-only "$1=$2"
}

# download_upstream PACKAGE VERSION: the makers' archive alone. apt keeps it only if its checksum is right.
download_upstream() {
  download_whole "$@" || true
  find . -type f -not -name '*.orig.tar.[gx]z' -not -name '*.orig.tar.bz2' -delete
  [[ -n $(ls) ]]
}

# Prints the version that it got, with a remark if that is not the newest one whole.
download_best() {
  local package=$1 version versions
  mapfile -t versions < <(versions_newest_first "$package")
  ((${#versions[@]} > 0)) || return

  for version in "${versions[@]}"; do
    download_whole "$package" "$version" >&2 || continue
    if [[ $version == "${versions[0]}" ]]; then
      echo "$version"
    else
      echo "$version (the newest, ${versions[0]}, could not be had)"
    fi
    return
  done

  download_upstream "$package" "${versions[0]}" >&2 &&
    echo "${versions[0]} (without Debian's changes, which could not be had)"
}

# download_sources PACKAGE...: names those that cannot be had, and then ends the script.
download_sources() {
  local package version wanted=() missing=()
  for package in "$@"; do
    [[ -f $downloads/$package/version ]] || wanted+=("$package")
  done

  if ((${#wanted[@]} > 0)); then
    say "Downloading ${#wanted[@]} source packages"
    update_source_lists 2>"$logs/downloads.log"
  fi

  for package in "${wanted[@]}"; do
    mkdir -p "$downloads/$package"
    if version=$(cd "$downloads/$package" && download_best "$package" 2>>"$logs/downloads.log"); then
      echo "$version" >"$downloads/$package/version"
    else
      missing+=("$package")
    fi
  done

  if ((${#missing[@]} > 0)); then
    echo "These source packages cannot be had: ${missing[*]}" >&2
    echo "See $logs/downloads.log" >&2
    exit "$EXIT_NO_SOURCE"
  fi

  for package in "$@"; do
    sed -n "/(/s/^/Note: $package /p" "$downloads/$package/version" >&2
  done
}

# unpack_source PACKAGE FOLDER
unpack_source() {
  local description=("$downloads/$1"/*.dsc)

  if [[ -f ${description[0]} ]]; then
    dpkg-source --no-copy -x "${description[0]}" "$2"
  else
    mkdir "$2"
    tar -xf "$downloads/$1"/*.orig.tar.* -C "$2" --strip-components=1 --no-same-owner
  fi
}
