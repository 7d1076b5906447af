name: cdc-flu
title: Influenza hospital admissions in the US, by state
credit: CDC, National Healthcare Safety Network and National Syndromic Surveillance Program
licence: public domain
url: https://raw.githubusercontent.com/cdcepi/FluSight-forecast-hub/main/
file: target-data/target-hospital-admissions.csv
cadence: weekly
weeks: mmwr
disease: influenza
holidays: [christmas, US]
column:
  date: [target_end_date, date]
  region: location
  new_admissions: [value, observation]
versions:
  file: target-data/time-series.csv
  # Until July 2025 as_of was the Saturday that ends the newest week, which came out on the Wednesday after.
  lag-days: 4
  column:
    published: as_of
  where:
    target: wk inc flu hosp
join:
  - file: target-data/target-ed-visits-prop.csv
    column:
      date: [target_end_date, date]
      region: location
      ed_share: [value, observation]
    versions:
      file: target-data/time-series.csv
      lag-days: 4
      column:
        published: as_of
      where:
        target: wk inc flu prop ed visits
places:
  file: auxiliary-data/locations.csv
  code: location
  name: location_name
  population: population
