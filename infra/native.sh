#!/usr/bin/env bash
# Adds the native program to a folder that holds the published program for Linux x64, and puts a launcher before both.
# Where it cannot be built, the folder stays as it is.
# usage: native.sh FOLDER
set -euo pipefail
folder=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

if [ "$(uname -sm)" != 'Linux x86_64' ] || ! { command -v clang || command -v gcc; } >/dev/null; then
  echo 'The program is not compiled to native code, since that needs Linux x64 and a C compiler.' >&2
  exit
fi

[ "$(head -c 2 "$folder/longevity")" = '#!' ] || cp "$folder/longevity" "$folder/longevity-dotnet"
work=$PWD/artifacts/native
mkdir -p "$work"

# The compiler runs again only if this file, or the code, is newer than its last output.
"$folder/longevity-dotnet" stored-types >"$work/new.xml"
cmp --silent "$work/new.xml" "$work/rd.xml" || mv "$work/new.xml" "$work/rd.xml"
"${DOTNET:-dotnet}" publish services/Cli --configuration Release --verbosity quiet --nologo --disable-build-servers \
  --runtime linux-x64 -p:Native=true -p:StoredTypes="$work/rd.xml" -p:RunAnalyzers=false \
  --artifacts-path "$work" --output "$work/program"
install -D --target-directory "$folder/native" "$work/program/longevity" "$work/program/libe_sqlite3.so"
install infra/launcher.sh "$folder/longevity"
