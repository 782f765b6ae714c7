rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - name: a service is down only when all of its processes are, or have left DNS
    interval: 1m
    input_series:
      - { series: 'up{job="longevity", service="simulation", instance="a"}', values: "1 1 0x10" }
      - { series: 'up{job="longevity", service="simulation", instance="b"}', values: "1x12" }
      - { series: 'up{job="longevity", service="fitting", instance="c"}', values: "1 1 stale" }
    alert_rule_test:
      - { eval_time: 3m, alertname: ServiceDown, exp_alerts: [] }
      - eval_time: 6m
        alertname: ServiceDown
        exp_alerts: [{ exp_labels: { service: fitting }, exp_annotations: { summary: "No fitting process answers." } }]

  - name: with no target at all, no service is seen to be down
    interval: 1m
    input_series:
      - { series: 'up{job="other"}', values: "1x12" }
    alert_rule_test:
      - eval_time: 11m
        alertname: NothingScraped
        exp_alerts:
          - exp_labels: { job: longevity }
            exp_annotations: { summary: "Prometheus scrapes no Longevity process, so no other alert can fire." }

  - name: runs stall when steps stop finishing, and batches pile up
    interval: 1m
    input_series:
      - { series: longevity_runs_active, values: "1x60" }
      - { series: longevity_batches_waiting, values: "600x60" }
      - { series: 'longevity_step_duration_seconds_count{stage="simulate"}', values: "0+5x20 100x40" }
    alert_rule_test:
      - { eval_time: 20m, alertname: RunsStalled, exp_alerts: [] }
      - eval_time: 40m
        alertname: RunsStalled
        exp_alerts: [{ exp_annotations: { summary: "Runs are in progress, but no step has finished in 10 minutes." } }]
      - { eval_time: 10m, alertname: BatchesPilingUp, exp_alerts: [] }
      - eval_time: 20m
        alertname: BatchesPilingUp
        exp_alerts: [{ exp_annotations: { summary: "Over 500 batches have waited for 15 minutes. Add shards." } }]

  - name: faults and lasting retries alert, while bad input and resends do not
    interval: 1m
    input_series:
      - { series: 'longevity_failures_total{kind="badinput"}', values: "0+1x30" }
      - { series: 'longevity_failures_total{kind="fault"}', values: "0x19 1x10" }
      - { series: 'longevity_retries_total{cause="store"}', values: "0x10 0+30x20" }
      - { series: 'longevity_retries_total{cause="resend"}', values: "0+30x30" }
    alert_rule_test:
      - { eval_time: 10m, alertname: RunFailedByFault, exp_alerts: [] }
      - eval_time: 22m
        alertname: RunFailedByFault
        exp_alerts: [{ exp_annotations: { summary: "A run failed for a reason other than its input." } }]
      - { eval_time: 10m, alertname: KeepsRetrying, exp_alerts: [] }
      - eval_time: 25m
        alertname: KeepsRetrying
        exp_alerts: [{ exp_labels: { cause: store }, exp_annotations: { summary: "The store keeps failing to answer." } }]

  - name: an outage alerts even when nothing runs
    interval: 1m
    input_series:
      - { series: 'longevity_dependency_up{dependency="store"}', values: "1 1 0x10" }
      - { series: 'longevity_dependency_up{dependency="broker"}', values: "1 0 1x10" }
    alert_rule_test:
      - { eval_time: 3m, alertname: DependencyDown, exp_alerts: [] }
      - eval_time: 5m
        alertname: DependencyDown
        exp_alerts:
          - exp_labels: { dependency: store }
            exp_annotations: { summary: "A service cannot use the store. Its log has the cause." }
