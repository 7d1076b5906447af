apiVersion: 1
providers:
  - name: epistream
    type: file
    options: {path: /etc/grafana/dashboards}
