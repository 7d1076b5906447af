name: cdc-flu
title: Influenza hospital admissions in the US, by state
credit: CDC, National Healthcare Safety Network
licence: public domain
url: https://raw.githubusercontent.com/cdcepi/FluSight-forecast-hub/main/
file: target-data/target-hospital-admissions.csv
cadence: weekly
weeks: mmwr
disease: influenza
column:
  date: [target_end_date, date]
  region: location
  new_admissions: value
places:
  file: auxiliary-data/locations.csv
  code: location
  name: location_name
  population: population
