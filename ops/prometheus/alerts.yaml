# These rules take all Wataru series in a Prometheus to be one service.
groups:
  - name: wataru
    rules:
      - alert: WataruStageMissing
        expr: (count(count by (stage) (wataru_stage_running == 1)) or vector(0)) < 6
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Not all six stages are running, so no document is finished."
          runbook: docs/runbook.md#a-stage-is-missing
      - alert: WataruStageStalled
        expr: max by (stage) (wataru_stage_stalled_seconds) > 120
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.stage }} stage has work but commits none."
          runbook: docs/runbook.md#a-stage-is-stalled
      - alert: WataruStageRestarting
        expr: sum by (stage) (increase(wataru_stage_restarts_total[15m])) > 3
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} stage keeps starting again."
          runbook: docs/runbook.md#a-stage-is-stalled
      - alert: WataruLagGrowing
        expr: |
          sum by (stage) (wataru_stage_lag_records) > 1000
          and sum by (stage) (wataru_stage_lag_records) > sum by (stage) (wataru_stage_lag_records offset 10m)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The backlog of the {{ $labels.stage }} stage keeps growing."
          runbook: docs/runbook.md#lag-grows
      - alert: WataruDeadLetters
        expr: sum by (stage) (increase(wataru_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} stage could not read some records."
          runbook: docs/runbook.md#dead-letters
      - alert: WataruMoreUntranslated
        expr: |
          sum(rate(wataru_sentences_total{status="untranslated"}[30m])) / sum(rate(wataru_sentences_total[30m]))
          > 0.2 + sum(rate(wataru_sentences_total{status="untranslated"}[1d] offset 1h)) / sum(rate(wataru_sentences_total[1d] offset 1h))
          and sum(increase(wataru_sentences_total[30m])) > 100
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The share of untranslated sentences is 20 points above the last day's."
          runbook: docs/runbook.md#more-sentences-are-untranslated
      - alert: WataruTimeCapHit
        expr: sum(rate(wataru_sentences_unrepeatable_total[15m])) / sum(rate(wataru_sentences_total[15m])) > 0.05
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The clock cuts short more than 5% of sentences."
          runbook: docs/runbook.md#the-time-cap-is-hit
      - alert: WataruShortOfHeap
        expr: |
          sum by (job, instance) (rate(jvm_gc_pause_seconds_sum[5m])) > 0.25
          and on (job, instance) wataru_stage_running
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} spends a quarter of its time collecting garbage."
          runbook: docs/runbook.md#heap-is-short
