# docs/operators/operations.md says what to do about each. Every replica reports the same gauge, hence `max`.
groups:
  - name: beatbox
    rules:
      - alert: ServiceDown
        expr: |
          group by (service) (max_over_time(beatbox_process_memory_bytes[1d]))
            unless group by (service) (beatbox_process_memory_bytes)
        for: 2m
        labels: { severity: page }
        annotations: { summary: 'No replica of {{ $labels.service }} is reporting.' }

      - alert: RequestsFailing
        expr: |
          sum(rate(beatbox_http_request_duration_seconds_count{status=~"5.."}[5m]))
            / sum(rate(beatbox_http_request_duration_seconds_count[5m])) > 0.02
        for: 5m
        labels: { severity: page }
        annotations: { summary: More than 2% of requests fail. }

      - alert: RequestsSlow
        expr: |
          histogram_quantile(0.95, sum by (le, route) (
            rate(beatbox_http_request_duration_seconds_bucket{route=~"GET .*", route!~".*(pdf|csv)"}[10m]))) > 2
        for: 10m
        labels: { severity: ticket }
        annotations: { summary: 'The 95th percentile of {{ $labels.route }} is over 2 s.' }

      - alert: ManyRefusals
        expr: sum(rate(beatbox_refusals_total{status=~"401|403|429"}[10m])) > 5
        for: 10m
        labels: { severity: ticket }
        annotations: { summary: More than five requests a second are refused. }

      - alert: OutboxStuck
        expr: max by (service) (beatbox_outbox_age_seconds) > 60
        for: 2m
        labels: { severity: page }
        annotations: { summary: 'The events of {{ $labels.service }} are not reaching NATS.' }

      - alert: ConsumerStuck
        expr: |
          max by (consumer) (min_over_time(beatbox_consumer_pending{consumer!="audit-entries"}[5m])) > 0
            unless sum by (consumer) (rate(beatbox_consumer_lag_seconds_count[5m])) > 0
        for: 5m
        labels: { severity: page }
        annotations: { summary: '{{ $labels.consumer }} has events waiting, and finishes none.' }

      - alert: ConsumerBehind
        expr: max by (consumer) (beatbox_consumer_pending) > 1000
        for: 10m
        labels: { severity: ticket }
        annotations: { summary: '{{ $labels.consumer }} is more than 1,000 events behind.' }

      - alert: DeadLetters
        expr: max by (consumer) (beatbox_dead_letters) > 0
        labels: { severity: page }
        annotations: { summary: '{{ $labels.consumer }} gave up on an event.' }

      - alert: AnalysisWaiting
        expr: |
          max by (centre) (beatbox_analysis_queue_age_seconds{centre="built-in"}) > 15 * 60
            or max by (centre) (beatbox_analysis_queue_age_seconds{centre="outside"}) > 48 * 3600
        for: 5m
        labels: { severity: ticket }
        annotations: { summary: 'A recording has waited too long for analysis ({{ $labels.centre }}).' }

      - alert: ResultUnacknowledged
        expr: max(beatbox_alerts_age_seconds{kind=~"immediate-attention|critical"}) > 4 * 3600
        labels: { severity: page }
        annotations: { summary: A result that needs immediate attention has not been acknowledged for four hours. }
