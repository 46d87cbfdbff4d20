#!/bin/sh
# Puts emcdesk in this user's menu and opens .emcproj files with it, or takes that away again.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/emcdesk.desktop
mime=$data/mime/packages/emcdesk.xml
icon=$data/icons/hicolor/scalable/apps/emcdesk.svg

fail() {
    echo "$1" >&2
    exit 2
}

first_file() {
    for file; do
        [ -f "$file" ] && realpath "$file" && return
    done
}

# Exec's quoting, and then that of every value: Desktop Entry Specification, "The Exec key".
quoted() {
    printf '"%s"' "$(printf %s "$1" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g')"
}

install() {
    if [ $# -eq 0 ]; then  # in a frozen build, on the PATH, or where start.py puts it
        set -- "$here/../emcdesk-window" "$(command -v emcdesk-window)" \
            "$here/../../.venv/bin/emcdesk-window"
    fi
    program=$(first_file "$@") || fail "There is no emcdesk-window. Give its path after 'install'."
    case $program in
        *%*) fail "$program: a desktop cannot start a program with % in its path. Move it." ;;
    esac
    mkdir -p "${entry%/*}" "${mime%/*}" "${icon%/*}"
    cp "$(first_file "$here/emcdesk.svg" "$here/../../resources/icons/emcdesk.svg")" "$icon"
    cp "$here/emcdesk.xml" "$mime"
    { grep -v '^Exec=' "$here/emcdesk.desktop" && printf 'Exec=%s %%f\n' "$(quoted "$program")"; } >"$entry"
    echo "The menu and .emcproj files now open $program"
}

refresh() {
    [ -d "$2" ] || return 0
    if command -v "$1" >/dev/null; then
        "$1" "$2"
    else
        echo "$1 is missing, so .emcproj files may not open by a double click. Install $3." >&2
    fi
}

case ${1:-} in
    install) shift && install "$@" ;;
    remove) rm -f "$entry" "$mime" "$icon" ;;
    *) fail "Usage: sh $0 install [PATH OF emcdesk-window] | remove" ;;
esac
refresh update-mime-database "$data/mime" shared-mime-info
refresh update-desktop-database "$data/applications" desktop-file-utils
[ ! -d "$data/icons/hicolor" ] || touch "$data/icons/hicolor"  # so that desktops look again
