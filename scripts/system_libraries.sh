#!/bin/sh
# Installs the system libraries that a PDF needs, or prints the line that would.
# It never fails the set-up: `check` and the HTML work without them.
python=${1:-python3}

has() {
  "$python" -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library(sys.argv[1]))' "$1"
}

install() {
  echo "Pango or harfbuzz-subset is missing, so this now runs: $1" >&2
  sh -c "$1" >&2 || advise "$1"
}

advise() {
  echo "A PDF needs Pango and harfbuzz-subset. To install them, run: $1" >&2
}

has pango-1.0 && has pangoft2-1.0 && has harfbuzz-subset && exit 0

if command -v apt-get >/dev/null; then
  update="apt-get update -qq"
  add="apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
  if [ "$(id -u)" = 0 ]; then
    install "$update && $add"
  elif command -v sudo >/dev/null && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
    install "sudo $update && sudo $add"
  else
    advise "sudo $update && sudo $add"
  fi
elif command -v brew >/dev/null; then
  brew list pango >/dev/null 2>&1 || install "brew install pango"
elif command -v dnf >/dev/null; then
  advise "sudo dnf install pango"
elif command -v pacman >/dev/null; then
  advise "sudo pacman -S pango"
else
  advise "brew install pango (macOS), or your system's package for Pango"
fi
exit 0
