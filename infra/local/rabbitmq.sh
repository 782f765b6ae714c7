#!/usr/bin/env bash
# Becomes a private RabbitMQ node on loopback, from Debian's rabbitmq-server or the conda environment RABBITMQ_PREFIX.
# usage: RABBITMQ_PASSWORD=… rabbitmq.sh FOLDER AMQP_PORT DISTRIBUTION_PORT EPMD_PORT
# It needs an epmd of its own:  epmd -address 127.0.0.1 -port EPMD_PORT
set -euo pipefail
server=/usr/lib/rabbitmq/bin/rabbitmq-server
if [ -n "${RABBITMQ_PREFIX:-}" ]; then
  server=$RABBITMQ_PREFIX/lib/rabbitmq/sbin/rabbitmq-server
  PATH=$RABBITMQ_PREFIX/bin:$PATH
fi
[ -x "$server" ] || { echo "RabbitMQ is not installed. On Debian: apt-get install rabbitmq-server" >&2; exit 1; }
umask 077
mkdir -p "$1"
folder=$(cd "$1" && pwd)
echo '[].' >"$folder/plugins"
cat >"$folder/rabbitmq.conf" <<END
listeners.tcp.1 = 127.0.0.1:$2
default_user = longevity
default_pass = ${RABBITMQ_PASSWORD:?}
${RABBITMQ_EXTRA_SETTINGS:-}
END

export HOME=$folder RABBITMQ_NODENAME=longevity@localhost RABBITMQ_DIST_PORT=$3 ERL_EPMD_PORT=$4 ERL_EPMD_ADDRESS=127.0.0.1
export RABBITMQ_MNESIA_BASE=$folder/data RABBITMQ_LOG_BASE=$folder/log RABBITMQ_PID_FILE=$folder/node.pid
export RABBITMQ_CONFIG_FILE=$folder/rabbitmq.conf RABBITMQ_ENABLED_PLUGINS_FILE=$folder/plugins
# Erlang's schedulers spin while idle, which would take a core from the shards.
export RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none'
cd "$folder"
exec "$server"
