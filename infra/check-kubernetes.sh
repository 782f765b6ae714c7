#!/usr/bin/env bash
# Validates the manifests strictly on a throwaway API server on loopback, under the 'restricted' pod security standard.
# usage: check-kubernetes.sh [DEFINITION...]      It needs etcd, kube-apiserver, kubectl and openssl.
# Given the files that define KEDA's ScaledObject and the Prometheus Operator's PodMonitor, it checks those kinds too.
set -euo pipefail
manifests=$(dirname "$0")/kubernetes
port=${KUBERNETES_PORT:-16443}
etcd=http://127.0.0.1:$((port + 1))
folder=$(mktemp -d)
servers=()
trap 'kill -9 "${servers[@]}"; wait 2>/dev/null; rm -rf "$folder"' EXIT

token=$(openssl rand -hex 24)
echo "$token,checker,1,system:masters" >"$folder/tokens.csv"
openssl genrsa -out "$folder/accounts.key" 2048 2>/dev/null
etcd --data-dir "$folder/etcd" --listen-client-urls $etcd --advertise-client-urls $etcd \
  --listen-peer-urls "http://127.0.0.1:$((port + 2))" >"$folder/etcd.log" 2>&1 &
servers+=($!)
kube-apiserver --etcd-servers $etcd --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --secure-port "$port" \
  --endpoint-reconciler-type none --cert-dir "$folder" --token-auth-file "$folder/tokens.csv" --authorization-mode RBAC \
  --service-cluster-ip-range 10.96.0.0/24 --service-account-issuer "https://127.0.0.1:$port" \
  --service-account-key-file "$folder/accounts.key" --service-account-signing-key-file "$folder/accounts.key" \
  >"$folder/api.log" 2>&1 &
servers+=($!)

ask() {
  kubectl --kubeconfig /dev/null --cache-dir "$folder/cache" --server "https://127.0.0.1:$port" --token "$token" \
    --certificate-authority "$folder/apiserver.crt" --namespace longevity "$@"
}
validate() { ask apply --dry-run=server --validate=strict --warnings-as-errors --filename "$1"; }
without_scaling() { awk 'BEGIN { RS = "\n---\n"; ORS = RS } !/kind: ScaledObject/'; }

for _ in $(seq 300); do ask get --raw /readyz >/dev/null 2>&1 && break; sleep 0.2; done
ask create namespace longevity >/dev/null || { tail -n 5 "$folder"/*.log >&2; exit 1; }
ask label namespace longevity pod-security.kubernetes.io/warn=restricted >/dev/null

if (($#)); then
  for definition in "$@"; do ask create --filename "$definition"; done
  ask wait --for condition=established --all customresourcedefinitions
  kubectl kustomize "$manifests" >"$folder/all.yaml"
  validate "$manifests/pod-monitor.yaml"
else
  echo 'The ScaledObject and the PodMonitor are not checked, since their definitions were not given.'
  kubectl kustomize "$manifests" | without_scaling >"$folder/all.yaml"
fi
validate "$folder/all.yaml"

# The server must refuse a misspelt field and an unsafe pod, or its consent means nothing.
for fault in s/readinessProbe/readynessProbe/ 's/runAsNonRoot: true/runAsNonRoot: false/'; do
  if sed "$fault" "$folder/all.yaml" | validate - >/dev/null 2>&1; then
    echo "The server accepted the fault '$fault'." >&2
    exit 1
  fi
done
