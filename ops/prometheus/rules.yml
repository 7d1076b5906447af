# Every forecaster exports every region, so rules about regions take the maximum over instances.
groups:
  - name: epistream-epidemic
    rules:
      - alert: ReproductionNumberAboveThreshold
        expr: max by (region, measure) (epistream_alert_above) == 1
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.measure }} in {{ $labels.region }} is above its threshold"
      - alert: RegionStoppedReporting
        expr: max by (region) (epistream_stale) == 1
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.region }} stopped reporting while its source went on"

  - name: epistream-operation
    rules:
      - alert: EpistreamDown
        expr: up{job=~"epistream.*"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"
      - alert: EpistreamNotRefitting
        expr: max(epistream_running) == 0 or absent(epistream_running)
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: No forecaster is refitting
      - alert: EpistreamFeedFailing
        expr: time() - max by (feed) (epistream_feed_last_success_timestamp_seconds) > 6 * 3600
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.feed }} has not been read for six hours"
      - alert: EpistreamDataOld
        expr: min(epistream_data_age_seconds) > 10 * 86400
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Even the newest region's data is over ten days old
      - alert: EpistreamFallingBehind
        expr: sum(epistream_consumer_lag) > 1000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: Observations have been waiting for half an hour
      - alert: EpistreamDeadLetters
        expr: sum(increase(epistream_dead_letters_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records could not be used in the last hour
      - alert: EpistreamDeliveryFailing
        expr: >
          sum by (receiver) (increase(epistream_delivery_failures_total[15m])) > 1
          or sum by (receiver) (increase(epistream_delivery_dropped_total[1h])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "Alerts do not reach {{ $labels.receiver }}"
