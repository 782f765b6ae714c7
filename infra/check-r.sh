#!/usr/bin/env bash
# Checks the R package outside the checkout, runs the examples of its README and its guide, and checks the style of all R code. A warning is an error.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
export LONGEVITY_PROGRAM=${LONGEVITY_PROGRAM:-$root/bin/longevity}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# With no repository, the check asks no server which packages exist.
mkdir -p empty/src/contrib
touch empty/src/contrib/PACKAGES
echo "options(repos = 'file://$work/empty')" >profile.R
R CMD build "$root/clients/r"
R_PROFILE_USER=$work/profile.R R CMD check --no-manual longevityrisk_*.tar.gz || { cat ./*.Rcheck/tests/*.fail; exit 1; }
if grep -E '^Status: .*(WARNING|ERROR)' longevityrisk.Rcheck/00check.log; then
  exit 1
fi
grep -F '[ FAIL' longevityrisk.Rcheck/tests/testthat.Rout | tail -1

export R_LIBS=$work/longevityrisk.Rcheck${R_LIBS:+:$R_LIBS}
awk '/^```/ { inside = /^```r$/; next } inside' "$root/clients/r/README.md" >example.R
Rscript -e 'options(warn = 2); source("example.R", print.eval = TRUE)' | grep -F 'Standard formula, longevity'
test -s results/report.html
guide=$root/docs/guides/python-and-r.md
awk '/^```/ { inside = /^```r$/; next } inside' "$guide" >guide.R
Rscript guide.R | diff - <(awk '/^```/ { inside = /^```text$/; next } inside' "$guide")

cd "$root"
air format --check .
git ls-files '*.R' | xargs Rscript -e '
lints <- unlist(lapply(commandArgs(TRUE), lintr::lint), recursive = FALSE)
invisible(lapply(lints, print))
quit(status = length(lints) > 0)'
