name: ecdc-ili
title: Consultations for influenza-like illness in Europe, by country
credit: European Centre for Disease Prevention and Control
licence: EUPL 1.2
url: https://raw.githubusercontent.com/EU-ECDC/Respiratory_viruses_weekly_data/main/
file: data/ILIARIRates.csv
cadence: weekly
weeks: iso
disease: influenza
# Cyprus, Finland, Luxembourg and Malta do not report per head, so countries cannot be compared.
unit: consultation rate
column:
  week: yearweek
  region: countryname
  incidence: value
where:
  indicator: ILIconsultationrate
  age: total
