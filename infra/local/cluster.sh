#!/usr/bin/env bash
# The distributed topology as local processes: Debian's RabbitMQ and one process for each service.
# usage: cluster.sh up|down      SHARDS (2) and ConnectionStrings__MongoDb (none: one SQLite file) may be set.
set -euo pipefail
cd "$(dirname "$0")/../.."
state=${LONGEVITY_CLUSTER:-$PWD/.local}
port=${LONGEVITY_PORT:-5080}
amqp=$((port + 1000))

# A process id can be reused, so each is kept with its start time.
started_at() { ps -o lstart= -p "$1" 2>/dev/null || true; }
is_running() { [ -s "$1" ] && [ "$(started_at "$(head -1 "$1")")" = "$(tail -1 "$1")" ] && [[ $(ps -o stat= -p "$(head -1 "$1")") != Z* ]]; }

start() {
  local name=$1
  shift
  nohup "$@" >"$state/logs/$name.log" 2>&1 </dev/null &
  printf '%s\n%s\n' $! "$(started_at $!)" >"$state/pids/$name"
}

stop() {
  local file
  for file in "$@"; do
    if is_running "$file"; then kill "$(head -1 "$file")"; fi
  done
  for file in "$@"; do
    for _ in $(seq 400); do is_running "$file" || break; sleep 0.1; done
    if is_running "$file"; then kill -9 "$(head -1 "$file")"; fi
    rm -f "$file"
  done
}

down() {
  stop "$state"/pids/service-*
  stop "$state/pids/rabbitmq"
  stop "$state/pids/epmd"
}

await() {
  local name=$1
  shift
  for _ in $(seq 600); do
    if ! is_running "$state/pids/$name"; then break; fi
    if "$@" 2>/dev/null; then return; fi
    sleep 0.2
  done
  echo "$name did not start:" >&2
  tail -5 "$state/logs/$name.log" >&2
  down
  exit 1
}

accepts() { (exec 3<>"/dev/tcp/127.0.0.1/$1"); }
is_ready() { grep -q '^Serving' "$state/logs/$1.log" && curl --silent --fail --noproxy '*' --output /dev/null "http://127.0.0.1:$2/health/ready"; }

up() {
  local file name names=(reporting coordinator ingestion fitting valuation stress)
  for file in "$state"/pids/*; do
    if is_running "$file"; then echo "The cluster is already up. 'make down' stops it." >&2; exit 1; fi
  done
  umask 077
  mkdir -p "$state/pids" "$state/logs"
  [ -s "$state/password" ] || od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$state/password"
  RABBITMQ_PASSWORD=$(cat "$state/password")
  export RABBITMQ_PASSWORD LONGEVITY_HOME=$state/store ConnectionStrings__RabbitMq=amqp://longevity:$RABBITMQ_PASSWORD@127.0.0.1:$amqp/
  start epmd epmd -address 127.0.0.1 -port $((amqp + 2))
  start rabbitmq infra/local/rabbitmq.sh "$state/rabbitmq" $amqp $((amqp + 1)) $((amqp + 2))
  await rabbitmq accepts $amqp

  for name in $(seq "${SHARDS:-2}"); do names+=("simulation-$name"); done
  for name in "${!names[@]}"; do
    start "service-${names[name]}" bin/longevity serve --services "${names[name]%-*}" --urls "http://127.0.0.1:$((port + name))"
  done
  for name in "${!names[@]}"; do
    await "service-${names[name]}" is_ready "service-${names[name]}" $((port + name))
  done
  echo "Up at http://127.0.0.1:$port, with logs in $state/logs. 'make down' stops it."
}

case ${1:-} in
  up | down) "$1" ;;
  *) echo "usage: $0 up|down" >&2; exit 2 ;;
esac
