name: amelag-covid
title: SARS-CoV-2 in Germany's wastewater
credit: Robert Koch-Institut and Umweltbundesamt, AMELAG
licence: CC BY 4.0
url: https://raw.githubusercontent.com/robert-koch-institut/Abwassersurveillance_AMELAG/main/
file: amelag_aggregierte_kurve.tsv
cadence: weekly
disease: covid
# People shed on holidays too.
holidays: none
unit: gene copies per litre
place: Deutschland
column:
  date: datum
  # The mean over the plants. Older files have only the second.
  wastewater: [viruslast_normalisiert, viruslast]
where:
  typ: SARS-CoV-2
