name: rki-covid
title: COVID-19 cases in Germany, by age
credit: Robert Koch-Institut
licence: CC BY 4.0
url: https://raw.githubusercontent.com/robert-koch-institut/COVID-19_7-Tage-Inzidenz_in_Deutschland/main/
file: COVID-19-Faelle_7-Tage-Inzidenz_Deutschland.csv
cadence: daily
disease: covid
holidays: [christmas, easter, DE]
# Cases are dated by notification, and the last days fill up later.
incomplete-days: 3
place: Deutschland
column:
  date: Meldedatum
  age: Altersgruppe
  population: Bevoelkerung
  new_cases: Faelle_neu
