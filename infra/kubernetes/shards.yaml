# KEDA adds a shard for every 20 batches that wait. The queue's own length would not do:
# the coordinator sends only two batches for each worker that it knows of.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: longevity-simulation }
spec:
  scaleTargetRef: { name: longevity-simulation }
  minReplicaCount: 1
  maxReplicaCount: 16
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(longevity_batches_waiting)
        threshold: "20"
        # Otherwise a missing metric counts as no work, and the shards are taken away.
        ignoreNullValues: "false"
