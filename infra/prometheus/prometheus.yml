global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # Compose's DNS gives one address for each replica, so new shards are found by themselves.
  - job_name: longevity
    dns_sd_configs:
      - names: [ingestion, fitting, simulation, valuation, stress, coordinator, reporting]
        type: A
        port: 5080
    relabel_configs:
      - { source_labels: [__meta_dns_name], target_label: service }
