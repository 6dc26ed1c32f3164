#!/usr/bin/env bash
# Gradescope copies this script from the source folder to the one above it.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source" ] || root=$(dirname "$root")
exec "$root/venv/bin/python" -I -m kingpost.exporters.gradescope.results "$root"
