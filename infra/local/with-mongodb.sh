#!/usr/bin/env bash
# Runs a command with LONGEVITY_TEST_MONGO set to a throwaway mongod on loopback.
# usage: with-mongodb.sh COMMAND...      MONGOD (mongod) and MONGOD_PORT (27117) may be set.
set -euo pipefail

port=${MONGOD_PORT:-27117}
folder=$(mktemp -d)
"${MONGOD:-mongod}" --bind_ip 127.0.0.1 --port "$port" --nounixsocket --dbpath "$folder" \
  --wiredTigerCacheSizeGB 1 >"$folder/log" 2>&1 &
server=$!
trap 'kill "$server" 2>/dev/null && wait "$server"; rm -rf "$folder"' EXIT

until grep -qs 'Waiting for connections' "$folder/log"; do
  if ! kill -0 "$server" 2>/dev/null; then
    tail -n 5 "$folder/log" >&2
    echo "mongod did not start on port $port." >&2
    exit 1
  fi
  sleep 0.2
done
LONGEVITY_TEST_MONGO=mongodb://127.0.0.1:$port "$@"
