# For the Prometheus Operator, which ignores the pods' annotations. The alerts need the labels job and service.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata: { name: longevity }
spec:
  selector: { matchLabels: { app: longevity } }
  jobLabel: app
  podTargetLabels: [service]
  podMetricsEndpoints: [{ port: http, path: /metrics }]
