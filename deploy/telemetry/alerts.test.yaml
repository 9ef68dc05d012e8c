# For `promtool test rules`: each alert is quiet at ten minutes, and fires at thirty.
rule_files: [alerts.yaml]
tests:
  - name: a service stops reporting
    interval: 1m
    input_series:
      - { series: 'beatbox_process_memory_bytes{service="audit"}', values: 1x10 stale }
      - { series: 'beatbox_process_memory_bytes{service="gateway"}', values: 1x40 }
    alert_rule_test:
      - { alertname: ServiceDown, eval_time: 10m }
      - alertname: ServiceDown
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page, service: audit }
            exp_annotations: { summary: 'No replica of audit is reporting.' }
  - name: requests start to fail
    interval: 1m
    input_series:
      - { series: 'beatbox_http_request_duration_seconds_count{status="200"}', values: 0+100x40 }
      - { series: 'beatbox_http_request_duration_seconds_count{status="503"}', values: 0+1x10 20+10x30 }
    alert_rule_test:
      - { alertname: RequestsFailing, eval_time: 10m }
      - alertname: RequestsFailing
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: 'More than 2% of requests fail.' }
  - name: a route slows down
    interval: 1m
    input_series:
      - { series: 'beatbox_http_request_duration_seconds_bucket{route="GET /v1/me", le="1"}', values: 0+10x10 100x30 }
      - { series: 'beatbox_http_request_duration_seconds_bucket{route="GET /v1/me", le="5"}', values: 0+10x40 }
      - { series: 'beatbox_http_request_duration_seconds_bucket{route="GET /v1/me", le="+Inf"}', values: 0+10x40 }
    alert_rule_test:
      - { alertname: RequestsSlow, eval_time: 10m }
      - alertname: RequestsSlow
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: ticket, route: GET /v1/me }
            exp_annotations: { summary: 'The 95th percentile of GET /v1/me is over 2 s.' }
  - name: refusals climb
    interval: 1m
    input_series:
      - { series: 'beatbox_refusals_total{status="401"}', values: 0+10x10 100+1000x30 }
    alert_rule_test:
      - { alertname: ManyRefusals, eval_time: 10m }
      - alertname: ManyRefusals
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: ticket }
            exp_annotations: { summary: 'More than five requests a second are refused.' }
  - name: an outbox stops draining
    interval: 1m
    input_series:
      - { series: 'beatbox_outbox_age_seconds{service="procedures"}', values: 0x10 0+60x30 }
    alert_rule_test:
      - { alertname: OutboxStuck, eval_time: 10m }
      - alertname: OutboxStuck
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page, service: procedures }
            exp_annotations: { summary: 'The events of procedures are not reaching NATS.' }
  - name: a busy consumer stops finishing
    interval: 1m
    input_series:
      - { series: 'beatbox_consumer_pending{consumer="analysis-sends"}', values: 3x40 }
      - { series: 'beatbox_consumer_lag_seconds_count{consumer="analysis-sends"}', values: 0+5x10 50x30 }
    alert_rule_test:
      - { alertname: ConsumerStuck, eval_time: 10m }
      - alertname: ConsumerStuck
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page, consumer: analysis-sends }
            exp_annotations: { summary: 'analysis-sends has events waiting, and finishes none.' }
  - name: a consumer falls behind
    interval: 1m
    input_series:
      - { series: 'beatbox_consumer_pending{consumer="audit-entries"}', values: 9x10 2000x30 }
    alert_rule_test:
      - { alertname: ConsumerBehind, eval_time: 10m }
      - alertname: ConsumerBehind
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: ticket, consumer: audit-entries }
            exp_annotations: { summary: 'audit-entries is more than 1,000 events behind.' }
  - name: an event is given up
    interval: 1m
    input_series:
      - { series: 'beatbox_dead_letters{consumer="analysis-sends"}', values: 0x10 1x30 }
    alert_rule_test:
      - { alertname: DeadLetters, eval_time: 10m }
      - alertname: DeadLetters
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page, consumer: analysis-sends }
            exp_annotations: { summary: 'analysis-sends gave up on an event.' }
  - name: the built-in centre stalls
    interval: 1m
    input_series:
      - { series: 'beatbox_analysis_queue_age_seconds{centre="built-in"}', values: 0+60x40 }
      - { series: 'beatbox_analysis_queue_age_seconds{centre="outside"}', values: 7200+60x40 }
    alert_rule_test:
      - { alertname: AnalysisWaiting, eval_time: 10m }
      - alertname: AnalysisWaiting
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: ticket, centre: built-in }
            exp_annotations: { summary: 'A recording has waited too long for analysis (built-in).' }
  - name: nobody acknowledges a result
    interval: 1m
    input_series:
      - { series: 'beatbox_alerts_age_seconds{kind="immediate-attention"}', values: 13200+60x40 }
    alert_rule_test:
      - { alertname: ResultUnacknowledged, eval_time: 10m }
      - alertname: ResultUnacknowledged
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations:
              { summary: 'A result that needs immediate attention has not been acknowledged for four hours.' }
