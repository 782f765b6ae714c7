#!/usr/bin/env bash
# Builds an archive that needs no .NET for each system, with their checksums, in out/dist.
# usage: dist.sh [RUNTIME...]      Default: linux-x64 win-x64 osx-arm64 osx-x64
set -euo pipefail
cd "$(dirname "$0")/.."

(($#)) || set -- linux-x64 win-x64 osx-arm64 osx-x64
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
rm -rf out/dist
for runtime in "$@"; do
  name=longevity-$version-$runtime

  # Compiled together with the runtime, generic code is ready too. The native program makes that needless.
  composite=true
  [ "$runtime" != linux-x64 ] || composite=false
  "${DOTNET:-dotnet}" publish services/Cli --configuration Release --verbosity quiet --nologo --disable-build-servers \
    --runtime "$runtime" --self-contained -p:PublishReadyToRun=true -p:PublishReadyToRunComposite=$composite \
    -p:PublishDocumentationFiles=false -p:DebugType=none --artifacts-path artifacts/dist --output "out/dist/$name"
  [ "$runtime" != linux-x64 ] || infra/native.sh "out/dist/$name"
  cp -r LICENSE README.md CHANGELOG.md docs examples "out/dist/$name"
  (
    cd out/dist
    if [[ $runtime == win-* ]]; then zip -qr "$name.zip" "$name"; else tar -czf "$name.tar.gz" "$name"; fi
    rm -r "$name"
  )
done
(cd out/dist && sha256sum longevity-* >SHA256SUMS)
