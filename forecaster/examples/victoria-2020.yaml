# Ghosh and Ghosh (2020): two waves in Victoria, Australia, the second ended by a strict lockdown.
#   epistream simulate victoria-2020.yaml --plot victoria.svg
#   epistream fit victoria-2020.yaml --regions jhu.australia.victoria
title: Victoria, 2020
population: 6629870
start: 2020-02-28   # day 0
today: 195          # the first day after the paper's data
days: 700

# Per day. These are the authors' rates for this place, not those of the paper's Table 1.
rates:
  asymptomaticInfectiousness: 0.52      # κ, relative to I
  quarantinedInfectiousness: 0.0114     # ω, relative to I
  hospitalizedInfectiousness: 0.0114    # ρ, relative to I
  incubationRate: 0.1923                # σ, E to I or A
  symptomaticShare: 0.3                 # α, share with symptoms
  symptomOnsetRate: 0.0104              # ν, A to I
  quarantinedOnsetRate: 0.0114          # ϕ, Q to H
  diagnosisRate: 0.01                   # θ, I to H
  hospitalizedCriticalRate: 0.0009      # τ, H to C
  symptomaticCriticalRate: 0.009        # λ, I to C
  asymptomaticRecoveryRate: 0.0447      # γ, A to R
  symptomaticRecoveryRate: 0.049        # η, I to R
  quarantinedRecoveryRate: 0.0442       # μ, Q to R
  hospitalizedRecoveryRate: 0.043       # ψ, H to R
  criticalRecoveryRate: 0.048           # ζ, C to R
  deathRate: 0.065                      # δ, C to D
  waningRate: 0                         # χ, R to S; the paper's baseline has none

# People on day 0. Everyone else is susceptible.
initial: {I: 11, A: 33, Q: 11, H: 22, C: 3, D: 1}

# The result of the fit below. From its start day, a phase approaches its target at its speed.
contact:            # β
  initial: 0.9
  phases:
    - {start: 1, target: 0.01, speed: 0.0520764}
    - {start: 66.7194, target: 0.743258, speed: 0.026164}
    - {start: 147.306, target: 0.001, speed: 0.2}
    - {start: 216, target: 0.3, speed: 0.1}   # not fitted: an assumed reopening on 1 October
testing:            # ε
  initial: 0.5
  phases:
    - {start: 2, target: 0.99, speed: 0.196403}

# The paper has no scenarios for Victoria; these show the rest of the vocabulary. A day can be given as a date.
scenarios:
  - name: imports
    imports: {from: 2020-10-01, perDay: 5}
  - name: new-strain
    strain: {from: 2021-01-01, factor: 1.5, takeoverDays: 60}
  - name: confinement-{share}
    confinement: {from: 2021-02-01, until: 2021-07-01, share: [30%, 60%]}
  - name: vaccination
    vaccination: {from: 2021-01-01, rate: 0.01, efficacy: 90%, coverage: 70%}
  - name: vaccination-and-new-strain
    vaccination: {from: 2021-01-01, rate: 0.01, efficacy: 90%, coverage: 70%}
    strain: {from: 2021-01-01, factor: 1.5, takeoverDays: 60}
  - name: quarantine   # on at about 200 new cases a day, off at about 7
    quarantine: {from: 2020-10-01, cut: 80%, onAt: 3e-5, offAt: 1e-6}

# The fit command starts from these guesses, and does not look at the schedules above.
fit:
  region: Victoria
  days: 195
  contact:
    initial: {guess: 1.14, min: 0.9, max: 1.8}
    phases:
      - start: {guess: 2, min: 1, max: 40}
        target: {guess: 0.03, min: 0.01, max: 0.54}
        speed: {guess: 0.03, min: 0.001, max: 0.2}
      - start: {guess: 55, min: 45, max: 99}
        target: {guess: 0.74, min: 0.5, max: 1.5}
        speed: {guess: 0.03, min: 0.001, max: 0.036}
      - start: {guess: 150, min: 100, max: 300}
        target: {guess: 0.03, min: 0.001, max: 0.54}
        speed: {guess: 0.03, min: 0.001, max: 0.2}
  testing:
    initial: {guess: 0.171, min: 0.151, max: 0.5}
    phases:
      - start: {guess: 40, min: 2, max: 80}
        target: {guess: 0.6, min: 0.5, max: 0.99}
        speed: {guess: 0.03, min: 0.001, max: 0.5}
