#!/usr/bin/env bash
# Writes .env with new random passwords for docker-compose.yml. It never overwrites one.
set -euo pipefail -o noclobber
umask 077
{
  echo MONGODB_VERSION=7.0
  for name in RABBITMQ_PASSWORD MONGODB_PASSWORD MONGODB_ROOT_PASSWORD GRAFANA_PASSWORD LONGEVITY_API_KEY; do
    echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
  done
} >"${1:-$(dirname "$0")/../.env}"
