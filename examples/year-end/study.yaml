# A year in the life of the synthetic scheme in ../uk-scheme. The later extract and curves are synthetic too.
# The risk in the trend comes from real Danish deaths, which ../denmark/DATA.md credits.
name: A synthetic UK scheme's year
currency: £
simulation: { paths: 2000 }

populations:
  denmark: { file: ../denmark/denmark.csv }

indices:
  rpi: { file: ../uk-scheme/rpi.csv, compounding: annual }
  rpi-2026: { file: rpi.csv, compounding: annual }
  lpi: { index: rpi, floor: 0%, cap: 5%, volatility: 1.5% }

bases:
  risk: { model: recommended, edition: 2, population: denmark }
  old: &table { model: table, file: ../uk-scheme/base-table.csv, year: 2025, improvement: 1.25%, deviations: risk }
  new: { <<: *table, percentage: 97% }

valuations:
  last: &last
    members: ../uk-scheme/members.csv
    date: 2025-12-31
    interest: { file: ../uk-scheme/gilts.csv, compounding: annual, spread: 0.5% }
    bases: [old]
    pension_per: year
    frequency: 12
    timing: advance
    increase_date: 1 April
    start_age: 65
    revaluation: 2.5%
    tranches: { Pre 97: { escalation: 3% }, Post 97: { escalation: lpi } }
    actives: { accrual: 1/60, salary_growth: 3.5%, withdrawal: { 35: 8%, 60: 2% } }
    commutation: { share: 20%, factor: 18 }
    spouses: { fraction: 50%, married: 80%, age_difference: 3, before_start: true, pensioners_commuted: true }
  this:
    <<: *last
    members: members.csv
    date: 2026-12-31
    interest: { file: gilts.csv, compounding: annual, spread: 0.5% }
    bases: [new]
    indices: { rpi: rpi-2026 }                  # lpi follows it too
    commutation: { share: 20%, factor: 19 }
    risk_adjustment: { confidence: 75% }
    risk_margin: { rule: solvency-uk }

changes:
  year: { from: last, to: this, paid: 6900000 }
