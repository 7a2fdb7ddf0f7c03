#!/bin/sh
# Installs the tool as a user would, in a new environment outside the checkout, and builds with it.
# With no argument it installs a wheel built here; an argument is a pip requirement, such as a git URL.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

python3 -m venv env
pip="env/bin/python -m pip --quiet --disable-pip-version-check"
if [ $# -eq 0 ]; then
  $pip wheel --no-deps --wheel-dir dist "$checkout"
  set -- dist/*.whl
fi
$pip install "$1"

env/bin/mpe-report build flexnet_gas
env/bin/mpe-report new sensor
env/bin/mpe-report new node --from smartgrid_x3200
env/bin/mpe-report build sensor node
env/bin/mpe-report verify out/node.pdf
