# Ghosh and Ghosh (2020): India's long first wave, and what could follow.
#   epistream simulate india-2020.yaml --plot india.svg
#   epistream fit india-2020.yaml --regions jhu.india
title: India, 2020
population: 1366417754
start: 2020-03-03   # day 0
today: 198          # the first day after the paper's data
days: 700

# Per day. These are the authors' rates for this place, not those of the paper's Table 1.
rates:
  asymptomaticInfectiousness: 0.6       # κ, relative to I
  quarantinedInfectiousness: 0.0114     # ω, relative to I
  hospitalizedInfectiousness: 0.0114    # ρ, relative to I
  incubationRate: 0.1923                # σ, E to I or A
  symptomaticShare: 0.3                 # α, share with symptoms
  symptomOnsetRate: 0.1254              # ν, A to I
  quarantinedOnsetRate: 0.1254          # ϕ, Q to H
  diagnosisRate: 0.371                  # θ, I to H
  hospitalizedCriticalRate: 0.0274      # τ, H to C
  symptomaticCriticalRate: 0.0171       # λ, I to C
  asymptomaticRecoveryRate: 0.06        # γ, A to R
  symptomaticRecoveryRate: 0.14         # η, I to R
  quarantinedRecoveryRate: 0.0742       # μ, Q to R
  hospitalizedRecoveryRate: 0.073       # ψ, H to R
  criticalRecoveryRate: 0.078           # ζ, C to R
  deathRate: 0.01                       # δ, C to D
  waningRate: 0                         # χ, R to S; the paper's baseline has none

# People on day 0. Everyone else is susceptible.
initial: {I: 1, A: 200, Q: 20, H: 2}

# The authors' fitted schedules. From its start day, a phase approaches its target at its speed.
contact:            # β
  initial: 0.809034
  phases:
    - {start: 8.08386, target: 0.43442, speed: 0.0237687}
testing:            # ε
  initial: 0.0773472
  phases:
    - {start: 46.1159, target: 0.502287, speed: 0.00107581}

# A change starts on the day named by today unless it has a from. A list of values makes one run for each.
scenarios:
  - name: contact-{cut}
    contact: {cut: [10%, 50%]}
  - name: testing-x{factor}
    testing: {factor: [1.2, 2]}
  - name: waning-{immunityDays}
    waning: {from: 0, immunityDays: [250, 50]}
  # The daily rate rises toward its maximum from 90 days after today.
  - name: vaccination-{rate}-93.75
    vaccination: {from: 288, rate: [0.3, 0.7], ramp: 0.011, efficacy: 93.75%}

# The fit command starts from these guesses, and does not look at the schedules above.
fit:
  region: India
  days: 198
  contact:
    initial: {guess: 1.14, min: 0.7, max: 1.5}
    phases:
      - start: {guess: 12, min: 8, max: 40}
        target: {guess: 0.03, min: 0.01, max: 0.54}
        speed: {guess: 0.03, min: 0.001, max: 0.1}
  testing:
    initial: {guess: 0.171, min: 0.017, max: 0.4}
    phases:
      - start: {guess: 40, min: 20, max: 80}
        target: {guess: 0.6, min: 0.5, max: 0.8}
        speed: {guess: 0.03, min: 0.001, max: 0.1}
