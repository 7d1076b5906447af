name: rki-flu
title: Influenza cases in Germany, by Land and age
credit: Robert Koch-Institut
licence: CC BY 4.0
url: https://raw.githubusercontent.com/robert-koch-institut/Influenzafaelle_in_Deutschland/main/
file: IfSG_Influenzafaelle.tsv
cadence: weekly
weeks: iso
disease: influenza
holidays: [christmas, easter, DE]
column:
  week: Meldewoche
  region: Region
  age: Altersgruppe
  new_cases: Fallzahl
  # The file has no populations, so they are worked out from the cases and their rate.
  cases_per_100k: Inzidenz
# Cases of unknown age are part of the total, 00+.
where: Altersgruppe!=Unbekannt
absent-rows: zero
