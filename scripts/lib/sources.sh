# shellcheck shell=bash
# Downloads, checks and unpacks what native/sources.txt pins. It builds on common.sh.

DOWNLOADS=${BACKSLASH_DOWNLOADS:-${XDG_CACHE_HOME:-$HOME/.cache}/backslash-downloads}
SOURCES=$ROOT/native/target/sources

# The archives that apt is set up for, which need not have been read yet.
debian_mirrors() {
  if [ -n "${BACKSLASH_DEBIAN_MIRROR:-}" ]; then
    echo "${BACKSLASH_DEBIAN_MIRROR%/}"
  elif command -v apt-get >/dev/null; then
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
      awk '$3 == "main" && $2 !~ /-/ && !seen[$1]++ { sub("/$", "", $1); print $1 }'
  fi
}

# apt's own downloader knows its proxies and its lists of mirrors.
download() {
  if [ -x /usr/lib/apt/apt-helper ]; then
    /usr/lib/apt/apt-helper -o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=2 download-file "$1" "$2"
  else
    curl --fail --silent --show-error --location --retry 2 --output "$2" "$1"
  fi
}

# Each of these leaves one file in the folder that it is given.
from_debian() {
  local mirror
  for mirror in $(debian_mirrors); do
    download "$mirror/pool/main/$1" "$2/file" && return
    rm -f "$2"/*
  done
  return 1
}

from_maven() {
  need_jdk
  maven --quiet --non-recursive dependency:copy -Dartifact="$1" -DoutputDirectory="$2"
}

from_npm() { npm pack --silent --pack-destination "$2" "$1"; }

# Prints a column of a source's line: 2 is the checksum, 3 the origin and 4 the address.
pinned() { awk -v name="$1" -v column="$2" '$1 == name { print $column }' "$ROOT/native/sources.txt"; }

has_checksum() { [ -f "$1" ] && [ "$(sha256sum <"$1")" = "$2  -" ]; }

# Makes sure that $DOWNLOADS/CHECKSUM is the named source. It returns 1 if that cannot be had, and leaves the reason in
# $DOWNLOADS/failure.log.
try_fetch() {
  local checksum address folder status=0
  checksum=$(pinned "$1" 2)
  address=$(pinned "$1" 4)
  has_checksum "$DOWNLOADS/$checksum" "$checksum" && return
  say "downloading ${address##*/}"
  mkdir -p "$DOWNLOADS"
  folder=$(mktemp -d "$DOWNLOADS/part.XXXXXX")
  if ! "from_$(pinned "$1" 3)" "$address" "$folder" >"$folder.log" 2>&1 </dev/null; then
    mv "$folder.log" "$DOWNLOADS/failure.log"
    status=1
  elif has_checksum "$(echo "$folder"/*)" "$checksum"; then
    mv "$folder"/* "$DOWNLOADS/$checksum"
  else
    rm -rf "$folder" "$folder.log"
    die "${address##*/} does not have the checksum that native/sources.txt pins"
  fi
  rm -rf "$folder" "$folder.log"
  return $status
}

fetch() {
  try_fetch "$1" && return
  tail -n 5 "$DOWNLOADS/failure.log" >&2
  [ "$(pinned "$1" 3)" = debian ] || die "could not download $(pinned "$1" 4)"
  die "could not download pool/main/$(pinned "$1" 4) from apt's mirrors." \
    "Set BACKSLASH_DEBIAN_MIRROR to the address of a Debian archive that holds Debian 13."
}

is_unpacked() { [ "$(cat "$SOURCES/$1/.unpacked" 2>/dev/null)" = "$(pinned "$1" 2) ${*:2}" ]; }

# need_source NAME [PATTERN...] puts a source, or the parts of it that match, in $SOURCES/NAME.
need_source() {
  local name=$1 folder=$SOURCES/$1 file
  is_unpacked "$@" && return
  shift
  fetch "$name"
  file=$DOWNLOADS/$(pinned "$name" 2)
  rm -rf "$folder"
  mkdir -p "$folder"
  case $(pinned "$name" 4) in
    *:jar:*) unzip -q -j -DD "$file" -d "$folder" "$@" ;;
    *.deb) dpkg-deb --fsys-tarfile "$file" | tar -x --touch -C "$folder" --wildcards --transform 's,.*/,,' "$@" ;;
    *) tar -xf "$file" --touch --no-same-owner -C "$folder" --strip-components 1 --wildcards --no-wildcards-match-slash "$@" ;;
  esac
  echo "$(pinned "$name" 2) $*" >"$folder/.unpacked"
}

need_solver_sources() {
  need_source suitesparse '*/LICENSE.txt' '*/SuiteSparse_config' \
    '*/'{AMD,BTF,CAMD,CCOLAMD,COLAMD,CXSparse,KLU,SPQR,UMFPACK}'/'{Include,'Source*'} \
    '*/CHOLMOD/'{Include,Cholesky,MatrixOps,Partition,Supernodal,Utility} \
    '*/CHOLMOD/SuiteSparse_metis/'{GKlib,include,libmetis,LICENSE.txt}
  need_source arpack '*/SRC' '*/COPYING'
}

# need_openblas PLATFORM takes the library and its headers from Maven's jar.
need_openblas() { need_source "openblas-$1" '*/libopenblas.*' '*/include/*.h'; }
