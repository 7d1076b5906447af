name: cdc-rsv
title: RSV hospital admissions in the US, by state
credit: CDC, National Healthcare Safety Network and National Syndromic Surveillance Program
licence: CC0
url: https://raw.githubusercontent.com/CDCgov/rsv-forecast-hub/main/
file: target-data/time-series.parquet
cadence: weekly
weeks: mmwr
disease: rsv
holidays: [christmas, US]
column:
  date: [target_end_date, date]
  region: location
  new_admissions: observation
  published: as_of
where:
  target: wk inc rsv hosp
join:
  - column:
      ed_share: observation
    where:
      target: wk inc rsv prop ed visits
places:
  file: auxiliary-data/locations.csv
  code: location
  name: location_name
  population: population
