name: cdc-covid
title: COVID-19 hospital admissions in the US, by state
credit: CDC, National Healthcare Safety Network and National Syndromic Surveillance Program
licence: CC0
url: https://raw.githubusercontent.com/CDCgov/covid19-forecast-hub/main/
file: target-data/time-series.parquet
cadence: weekly
weeks: mmwr
disease: covid
holidays: [christmas, US]
column:
  date: [target_end_date, date]
  region: location
  new_admissions: observation
  published: as_of
where:
  target: wk inc covid hosp
join:
  - column:
      ed_share: observation
    where:
      target: wk inc covid prop ed visits
places:
  file: auxiliary-data/locations.csv
  code: location
  name: location_name
  population: population
