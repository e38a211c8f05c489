# Each alert is quiet while its series are healthy, and fires once they are not.
rule_files: [../prometheus/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: one stage stops
    interval: 1m
    input_series:
      - {series: 'wataru_stage_running{stage="split"}', values: 1x21}
      - {series: 'wataru_stage_running{stage="parse"}', values: 1x10 0x10}
      - {series: 'wataru_stage_running{stage="transfer"}', values: 1x21}
      - {series: 'wataru_stage_running{stage="realize"}', values: 1x21}
      - {series: 'wataru_stage_running{stage="select"}', values: 1x21}
      - {series: 'wataru_stage_running{stage="assemble"}', values: 1x21}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruStageMissing"})
        eval_time: 10m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruStageMissing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="WataruStageMissing"}', value: 1}]
  - name: no instance is scraped
    interval: 1m
    input_series:
      - {series: 'up', values: 1x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruStageMissing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="WataruStageMissing"}', value: 1}]
  - name: commits stop
    interval: 1m
    input_series:
      - {series: 'wataru_stage_stalled_seconds{stage="parse"}', values: 4x10 60+60x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruStageStalled"})
        eval_time: 10m
        exp_samples: []
      - expr: count by (alertname, stage) (ALERTS{alertstate="firing", alertname="WataruStageStalled"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="WataruStageStalled", stage="parse"}', value: 1}]
  - name: one restart, then many
    interval: 1m
    input_series:
      - {series: 'wataru_stage_restarts_total{stage="parse"}', values: 0x5 1x5 2+1x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruStageRestarting"})
        eval_time: 10m
        exp_samples: []
      - expr: count by (alertname, stage) (ALERTS{alertstate="firing", alertname="WataruStageRestarting"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="WataruStageRestarting", stage="parse"}', value: 1}]
  - name: a large backlog drains, then grows
    interval: 1m
    input_series:
      - {series: 'wataru_stage_lag_records{stage="parse"}', values: 9000-100x30 6000+200x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruLagGrowing"})
        eval_time: 30m
        exp_samples: []
      - expr: count by (alertname, stage) (ALERTS{alertstate="firing", alertname="WataruLagGrowing"})
        eval_time: 60m
        exp_samples: [{labels: '{alertname="WataruLagGrowing", stage="parse"}', value: 1}]
  - name: one dead letter
    interval: 1m
    input_series:
      - {series: 'wataru_dead_letters_total{stage="split"}', values: 0x10 1x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruDeadLetters"})
        eval_time: 10m
        exp_samples: []
      - expr: count by (alertname, stage) (ALERTS{alertstate="firing", alertname="WataruDeadLetters"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="WataruDeadLetters", stage="split"}', value: 1}]
  - name: half is untranslated as usual, then nearly all
    interval: 1m
    input_series:
      - {series: 'wataru_sentences_total{status="translated"}', values: 0+50x180 9005+5x60}
      - {series: 'wataru_sentences_total{status="untranslated"}', values: 0+50x180 9095+95x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruMoreUntranslated"})
        eval_time: 180m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruMoreUntranslated"})
        eval_time: 235m
        exp_samples: [{labels: '{alertname="WataruMoreUntranslated"}', value: 1}]
  - name: the cap is hit rarely, then often
    interval: 1m
    input_series:
      - {series: 'wataru_sentences_total{status="translated"}', values: 0+100x61}
      - {series: 'wataru_sentences_unrepeatable_total', values: 0+1x30 50+20x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruTimeCapHit"})
        eval_time: 30m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruTimeCapHit"})
        eval_time: 60m
        exp_samples: [{labels: '{alertname="WataruTimeCapHit"}', value: 1}]
  - name: collection takes over, here and in another service
    interval: 1m
    input_series:
      - {series: 'wataru_stage_running{instance="a", stage="parse"}', values: 1x41}
      - {series: 'jvm_gc_pause_seconds_sum{instance="a"}', values: 0+1x20 50+30x20}
      - {series: 'jvm_gc_pause_seconds_sum{instance="other"}', values: 0+30x41}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruShortOfHeap"})
        eval_time: 20m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing", alertname="WataruShortOfHeap"})
        eval_time: 40m
        exp_samples: [{labels: '{alertname="WataruShortOfHeap"}', value: 1}]
