# Ilnytskyi (2020): a disease that leaves no immunity, held down by identification, isolation and quarantine.
#   epistream simulate seirs-quarantine.yaml --plot seirs.svg
title: SEIRS with quarantine
model: seirs
days: 700

rates:                      # per day
  contactRate: 0.25         # β
  identificationRate: 0.2   # α
  isolationRate: 0.2        # δ
  recoveryRate: 1/14        # γ

# Fractions of the population on day 0. Everyone else is susceptible.
initialShares: {E: 1e-5}

scenarios:
  # β drops to 0.12 when the newly identified reach 0.01% of the population a day, and returns when they fall to offAt.
  - name: quarantine-until-{offAt}
    quarantine: {factor: 0.12/0.25, onAt: 1e-4, offAt: [1e-7, 1e-9]}

  # Each wave's threshold is the last one's divided by shrink (eq. 51).
  - name: shrinking-threshold-{shrink}
    quarantine: {factor: 0.12/0.25, onAt: 1e-4, offAt: 1e-7, shrink: [1.5, 2]}

  # α and δ rise from nothing toward 0.4 (eq. 52).
  - name: rising-detection-{riseDays}
    rates: {identificationRate: 0, isolationRate: 0}
    detection: {target: 0.4, riseDays: [90, 150]}
    quarantine: {factor: 0.12/0.25, onAt: 1e-4, offAt: 1e-7}

  # The paper's example of an endemic state.
  - name: high-contact
    rates: {contactRate: 0.5}
