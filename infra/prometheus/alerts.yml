groups:
  - name: longevity
    rules:
      # A stopped container leaves DNS, so a service is compared with those seen in the last day.
      - alert: ServiceDown
        expr: group by (service) (max_over_time(up{job="longevity"}[1d])) unless group by (service) (up{job="longevity"} == 1)
        for: 2m
        annotations: { summary: "No {{ $labels.service }} process answers." }

      - alert: NothingScraped
        expr: absent(up{job="longevity"})
        for: 10m
        annotations: { summary: "Prometheus scrapes no Longevity process, so no other alert can fire." }

      - alert: DependencyDown
        expr: min by (dependency) (longevity_dependency_up) == 0
        for: 2m
        annotations: { summary: "A service cannot use the {{ $labels.dependency }}. Its log has the cause." }

      - alert: RunsStalled
        expr: sum(longevity_runs_active) > 0 unless sum(increase(longevity_step_duration_seconds_count[10m])) > 0
        for: 5m
        annotations: { summary: "Runs are in progress, but no step has finished in 10 minutes." }

      - alert: RunFailedByFault
        expr: sum(increase(longevity_failures_total{kind="fault"}[15m])) > 0
        annotations: { summary: "A run failed for a reason other than its input." }

      - alert: KeepsRetrying
        expr: sum by (cause) (rate(longevity_retries_total{cause=~"store|broker"}[5m])) > 0.05
        for: 5m
        annotations: { summary: "The {{ $labels.cause }} keeps failing to answer." }

      - alert: BatchesPilingUp
        expr: sum(longevity_batches_waiting) > 500
        for: 15m
        annotations: { summary: "Over 500 batches have waited for 15 minutes. Add shards." }
