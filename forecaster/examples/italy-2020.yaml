# Ghosh and Ghosh (2020): Italy after its first wave, and what could follow.
#   epistream simulate italy-2020.yaml --plot italy.svg
#   epistream fit italy-2020.yaml --regions dpc.italy
title: Italy, 2020
population: 60297396
start: 2020-02-24   # day 0
today: 186          # the first day after the paper's data
days: 700

# Per day. These are the authors' rates for this place, not those of the paper's Table 1.
rates:
  asymptomaticInfectiousness: 0.21      # κ, relative to I
  quarantinedInfectiousness: 0.0114     # ω, relative to I
  hospitalizedInfectiousness: 0.0114    # ρ, relative to I
  incubationRate: 0.1923                # σ, E to I or A
  symptomaticShare: 0.39                # α, share with symptoms
  symptomOnsetRate: 0.1254              # ν, A to I
  quarantinedOnsetRate: 0.0527          # ϕ, Q to H
  diagnosisRate: 0.171                  # θ, I to H
  hospitalizedCriticalRate: 0.0026      # τ, H to C
  symptomaticCriticalRate: 0.013        # λ, I to C
  asymptomaticRecoveryRate: 0.00177     # γ, A to R
  symptomaticRecoveryRate: 0.0171       # η, I to R
  quarantinedRecoveryRate: 0.0172       # μ, Q to R
  hospitalizedRecoveryRate: 0.033       # ψ, H to R
  criticalRecoveryRate: 0.0179          # ζ, C to R
  deathRate: 0.092                      # δ, C to D
  waningRate: 0                         # χ, R to S; the paper's baseline has none

# People on day 0. Everyone else is susceptible.
initial: {I: 100, A: 300, Q: 101, H: 200, C: 30, R: 1, D: 7}

# The authors' fitted schedules. From its start day, a phase approaches its target at its speed.
contact:            # β
  initial: 1.612955
  phases:
    - {start: 5.66675, target: 0.0401105, speed: 0.0493929}   # lockdown
    - {start: 103.2709, target: 0.665329, speed: 0.030714}    # reopening
testing:            # ε
  initial: 0.0170788
  phases:
    - {start: 10.4749, target: 0.989988, speed: 0.430126}

# A change starts on the day named by today unless it has a from. A list of values makes one run for each.
scenarios:
  - name: contact-{cut}
    contact: {cut: [10%, 50%]}
  - name: testing-x{factor}
    testing: {factor: [2, 10]}
  - name: waning-{immunityDays}
    waning: {from: 0, immunityDays: [250, 50]}
  # The daily rate rises toward its maximum from 90 days after today.
  - name: vaccination-0.5-75
    vaccination: {from: 276, rate: 0.5, ramp: 0.011, efficacy: 75%}
  - name: vaccination-0.9-93.75
    vaccination: {from: 276, rate: 0.9, ramp: 0.011, efficacy: 93.75%}

# The fit command starts from these guesses, and does not look at the schedules above.
fit:
  region: Italy
  days: 186
  contact:
    initial: {guess: 1.14, min: 0.9, max: 1.8}
    phases:
      - start: {guess: 3, min: 2, max: 40}
        target: {guess: 0.04, min: 0.004, max: 0.54}
        speed: {guess: 0.03, min: 0.001, max: 0.1}
      - start: {guess: 55, min: 45, max: 200}
        target: {guess: 0.74, min: 0.5, max: 1.5}
        speed: {guess: 0.03, min: 0.001, max: 0.036}
  testing:
    initial: {guess: 0.171, min: 0.017, max: 0.3}
    phases:
      - start: {guess: 40, min: 2, max: 80}
        target: {guess: 0.6, min: 0.5, max: 0.99}
        speed: {guess: 0.03, min: 0.001, max: 0.5}
