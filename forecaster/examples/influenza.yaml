# Settings for a disease that is quicker than COVID-19. They are rough, and influenza.csv beside them is made up.
rates:                      # per day
  incubationRate: 1/1.5
  symptomaticShare: 0.6
  diagnosisRate: 0.3
  symptomaticRecoveryRate: 0.3
  asymptomaticRecoveryRate: 0.3
  waningRate: 1/730

alerts:
  measures: [RT]

# Published to the projections topic after each refit, beside the baseline.
scenarios:
  - name: schools-closed
    contact: {cut: 20%, until: 28}
