#!/usr/bin/env bash
# Installs Kingpost beside this script's folder: from wheels/ alone if everything is there, and else by name.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
venv=$source/../venv

make_venv() {
    for python in python3 python3.{14,13,12,11}; do
        if "$python" -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            "$python" -m venv "$venv"
            return
        fi
    done
    return 1
}

if ! make_venv; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install -y python3.11 python3.11-venv || apt-get install -y python3 python3-venv
    make_venv || { echo "Kingpost needs Python 3.11 or later. Choose a later base image." >&2; exit 1; }
fi

install() { "$venv/bin/python" -m pip install --disable-pip-version-check "$@"; }
shopt -s nullglob
own=("$source"/wheels/kingpost-*.whl)
if [ ${#own[@]} -eq 0 ]; then
    install --requirement "$source/requirements.txt"
else
    install --no-index --find-links "$source/wheels" "${own[@]}" 2>/dev/null ||
        install --find-links "$source/wheels" "${own[@]}"
fi
