#!/bin/sh
# Usage: install.sh install|uninstall library|python|command|petsc...
# One list of files serves both directions. The Makefile supplies the variables.
set -eu
umask 022

# shellcheck disable=SC2088 # some shells leave the tilde of PREFIX=~/x alone
absolute() {
    case $1 in
    /* | '') echo "${1%/}" ;;
    '~' | '~/'*) echo "$HOME${1#?}" ;;
    *) echo "$PWD/${1#./}" ;;
    esac
}

prefix=$(absolute "${PREFIX?}")
bindir=$(absolute "${BINDIR:-$prefix/bin}")
libdir=$(absolute "${LIBDIR:-$prefix/lib}")
includedir=$(absolute "${INCLUDEDIR:-$prefix/include}")
datadir=$(absolute "${DATADIR:-$prefix/share}")
major=${VERSION%%.*}
soname=libleraybq.so.$major

# A sed command that puts the text $2 in place of @$1@.
replace() {
    printf 's|@%s@|%s|g\n' "$1" "$(printf '%s\n' "$2" | sed 's/[\\&|]/\\&/g')"
}

# A folder as a .pc file wants it: relative to the prefix, so that pkg-config can relocate it.
pc_folder() {
    case $1 in "$prefix"/*) set -- "\${prefix}${1#"$prefix"}" ;; esac
    echo "$1" | sed 's/ /\\ /g'
}

fill_in() {
    sed -e "$(replace VERSION "$VERSION")" -e "$(replace SONAME "$soname")" \
        -e "$(replace LIBDIR "$libdir")" -e "$(replace INCLUDEDIR "$includedir")" \
        -e "$(replace PC_PREFIX "$(pc_folder "$prefix")")" \
        -e "$(replace PC_LIBDIR "$(pc_folder "$libdir")")" \
        -e "$(replace PC_INCLUDEDIR "$(pc_folder "$includedir")")" \
        -e "$(replace MPI_PACKAGE "$(scripts/probe.sh mpi-package)")" \
        -e "$(replace STATIC_LIBS "$STATIC_LIBS")" "$1"
}

# Usage: entry KIND SOURCE TARGET
entry() {
    target=$DESTDIR$3
    echo "$action $target"
    rm -f "$target"
    [ "$action" = install ] || return 0
    mkdir -p "${target%/*}"
    case $1 in
    program) install -m 755 "$2" "$target" ;;
    data) install -m 644 "$2" "$target" ;;
    template) fill_in "$2" >"$target" ;;
    link) ln -s "$2" "$target" ;;
    esac
}

# Usage: data_files FOLDER SOURCE...
data_files() {
    folder=$1
    shift
    for source; do
        if [ -f "$source" ]; then entry data "$source" "$folder/${source##*/}"; fi
    done
}

# The static and the shared library named $1, and its .pc file.
binaries() {
    shared=lib$1.so.$VERSION
    entry data "$BUILD/lib$1.a" "$libdir/lib$1.a"
    entry program "$BUILD/$shared" "$libdir/$shared"
    entry link "$shared" "$libdir/lib$1.so.$major"
    entry link "lib$1.so.$major" "$libdir/lib$1.so"
    entry template "pkgconfig/$1.pc.in" "$libdir/pkgconfig/$1.pc"
}

library_files() {
    data_files "$includedir" include/leraybq.h include/leraybq.f90 include/leraybq_checked.f90
    data_files "$includedir/leraybq" include/leraybq/*.h
    binaries leraybq
    for name in leraybq-config.cmake leraybq-config-version.cmake; do
        entry template pkgconfig/$name.in "$libdir/cmake/leraybq/$name"
    done
    data_files "$datadir/leraybq/examples" examples/*.c examples/*.f90
    data_files "$datadir/doc/leraybq" LICENSE ./*.md
    data_files "$datadir/doc/leraybq/docs" docs/*.md
    data_files "$datadir/doc/leraybq/docs/images" docs/images/*
}

# The folder under the prefix that Python searches, or else the one that a venv there would.
python_folder() {
    "${PYTHON:-python3}" -I - "$prefix" 2>/dev/null <<'END' || echo "$prefix/lib/python3/site-packages"
import site, sys
lib = sys.argv[1] + "/lib"
usual = lib + "/python%d.%d/site-packages" % sys.version_info[:2]
print(next((folder for folder in site.getsitepackages() if folder.startswith(lib)), usual))
END
}

# The package links to its library, so it needs no search path and moves with the prefix.
python_files() {
    site=$(absolute "${PYTHONDIR:-$(python_folder)}")
    way=$(realpath --canonicalize-missing --relative-to="$DESTDIR$site/leraybq" "$DESTDIR$libdir")
    entry link "$way/$soname" "$site/leraybq/$soname"
    entry data src/python/leraybq/py.typed "$site/leraybq/py.typed"
    data_files "$datadir/leraybq/examples" examples/*.py
    for module in leraybq/plot leraybq/results leraybq; do
        data_files "$site/$module" "src/python/$module"/*.py
        rm -rf "$DESTDIR$site/$module/__pycache__"
        rmdir "$DESTDIR$site/$module" 2>/dev/null || true
    done
    if [ "$action" = install ] && [ -z "$DESTDIR" ] && ! "${PYTHON:-python3}" -c \
        'import sys; sys.exit(sys.argv[1] not in sys.path)' "$site" 2>/dev/null; then
        echo "For Python to find the package, add $site to PYTHONPATH."
    fi
}

petsc_files() {
    data_files "$includedir" include/petsc/leraybq_petsc.h
    binaries leraybq-petsc
}

command_files() {
    entry program "$BUILD/leraybq" "$bindir/leraybq"
    entry data docs/leraybq.1 "$datadir/man/man1/leraybq.1"
    data_files "$datadir/leraybq/cases" examples/cases/*
}

action=$1
shift
for part; do
    "${part}_files"
done

if [ "$action" = uninstall ]; then
    for folder in "$includedir/leraybq" "$libdir/cmake/leraybq" "$datadir/leraybq/cases" \
        "$datadir/leraybq/examples" "$datadir/leraybq" "$datadir/doc/leraybq/docs/images" \
        "$datadir/doc/leraybq/docs" "$datadir/doc/leraybq"; do
        rmdir "$DESTDIR$folder" 2>/dev/null || true # what a user put there stays
    done
fi

# The loader finds a library in a system folder only through its cache.
if [ -z "$DESTDIR" ] && [ "$(id -u)" = 0 ] && grep -qsx "$libdir" /etc/ld.so.conf.d/*.conf; then
    PATH=$PATH:/sbin ldconfig
fi
