# A UK final salary scheme, with every convention stated. Its members, base table, curves and quote are synthetic.
# The risk in its trend comes from real Danish deaths, which ../denmark/DATA.md credits.
name: A synthetic UK scheme
currency: £
simulation: { paths: 5000 }

populations:
  denmark: { file: ../denmark/denmark.csv }

indices:
  rpi: { file: rpi.csv, compounding: annual, next: 4.5% }      # September's figure sets April's rise
  cpi: { index: rpi, margin: -0.8% }
  lpi: { index: rpi, floor: 0%, cap: 5%, volatility: 1.5% }    # in payment
  statutory: { index: cpi, cap: 5%, cumulative: true }         # in deferment
  pay: { index: cpi, margin: 1% }

bases:
  risk: { model: recommended, edition: 2, population: denmark }
  scheme: { model: table, file: base-table.csv, year: 2025, improvement: 1.25%, deviations: risk }
  reinsurer: { model: table, file: base-table.csv, year: 2025, improvement: 1.25%, percentage: 95% }

stresses:
  standard: { type: solvency2-longevity }

valuations:
  fund:
    members: members.csv
    date: 2025-12-31
    interest: { file: gilts.csv, compounding: annual, spread: 0.5% }
    bases: [scheme]
    pension_per: year
    frequency: 12
    timing: advance
    increase_date: 1 April
    start_age: 65
    revaluation: statutory
    tranches:
      Pre 97: { escalation: 3% }
      Post 97: { escalation: lpi }                             # listed last, so active members accrue here
    actives: { accrual: 1/60, salary_growth: pay, withdrawal: { 35: 8%, 60: 2% } }
    commutation: { share: 20%, factor: 18 }
    spouses: { fraction: 50%, married: 80%, age_difference: 3, before_start: true, pensioners_commuted: true }
    expenses: { per_person: 90, escalation: cpi, share: 0.5% }
    stresses: [standard]
    risk_margin: { rule: solvency-uk }
    random_lifetimes: true

# The same quote in two forms: quote.csv is the second one's fixed leg, to the nearest thousand.
hedges:
  schedule:
    valuation: fund
    basis: scheme
    instruments:
      swap: { type: longevity-swap, statuses: [pensioner, dependant], fixed_leg: quote.csv }
  table:
    valuation: fund
    basis: scheme
    instruments:
      swap: { type: longevity-swap, statuses: [pensioner, dependant], priced_on: reinsurer, fee: 3% }

annuities:
  single: &factor { basis: scheme, sex: unisex, male_share: 60%, ages: 55-75, age_steps: 4, year: 2026, interest: 5%,
                    frequency: 12, escalation: 3%, guarantee: 5, closing_ages: [] }
  joint: { <<: *factor, spouse: { fraction: 50%, age_difference: 3 } }
