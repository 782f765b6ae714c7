apiVersion: 1
providers:
  - { name: longevity, type: file, options: { path: /etc/grafana/provisioning/dashboards } }
