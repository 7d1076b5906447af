# Bitsouni, Gialelis and Stratis (2020): SEIAR for Italy, and SVEIAR, which adds vaccination at birth.
#   epistream simulate seiar-italy.yaml
#   epistream fit seiar-italy.yaml --regions dpc.italy
title: SEIAR, Italy
model: seiar
population: 60456999/250   # the paper's allowance for the lockdown
start: 2020-02-24          # day 0
days: 700

rates:                            # per day
  symptomaticContactRate: 2.55    # β_I
  asymptomaticContactRate: 1.275  # β_A
  incubationRate: 0.07            # k
  birthRate: 0.001                # μ, also the death rate
  symptomaticRecoveryRate: 0.0625 # γ_I
  asymptomaticRecoveryRate: 0.083 # γ_A
  asymptomaticShare: 0.425        # q

# Fractions of the population on day 0. Everyone else is susceptible.
initialShares: {I: 0.0004, A: 0.0004}

# A grid over coverage (p) and efficacy (ε). The spread stops where their product reaches 1 - 1/R0.
scenarios:
  - name: vaccine-{vaccineCoverage}-{vaccineEfficacy}
    rates:
      vaccineCoverage: [50%, 90%, 99%]
      vaccineEfficacy: [50%, 90%, 99%]

# As in the paper, R' is fitted to the daily cases.
fit:
  region: Italy
  days: 100
  rates:
    symptomaticContactRate: {guess: 2, min: 0.1, max: 10}
    incubationRate: {guess: 0.1, min: 0.02, max: 1}
    symptomaticRecoveryRate: {guess: 0.1, min: 0.02, max: 0.5}
