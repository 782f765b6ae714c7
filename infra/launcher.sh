#!/bin/sh
# This is 'longevity' where the program is also compiled to native code, which starts far sooner.
# The .NET program takes the work that needs a server or MongoDB, and all of it if LONGEVITY_NATIVE is 0.
self=$0
[ ! -L "$self" ] || self=$(command -p readlink -f "$self")
case $self in */*) ;; *) self=./$self ;; esac
native=${self%/*}/native/longevity

# The native program cannot start without AVX2, or on an older glibc than it was built on.
if [ "${LONGEVITY_NATIVE:-}" != 0 ] && [ "${1:-}" != serve ] &&
  [ -z "${ConnectionStrings__MongoDb:-}" ] && ("$native" --version && true) >/dev/null 2>&1; then
  exec "$native" "$@"
fi
exec "${self%/*}/longevity-dotnet" "$@"
