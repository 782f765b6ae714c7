# The sample study on Lee-Carter alone, which is quicker for the many tests that need any whole study.
name: Synthetic fund on Danish mortality
seed: 1

simulation:
  paths: 10000

populations:
  denmark:
    file: denmark.csv

indices:
  cpi: { rate: 2% }
  capped: { index: cpi, floor: 0%, cap: 2.25% }

bases:
  lc:
    model: lee-carter
    population: denmark
    ages: 40-95
    years: 1974-2012

stresses:
  standard: { type: solvency2-longevity }
  danish: { type: danish, expected_deaths: 1500 }
  one-year: { type: one-year-var }

life_expectancies:
  women-65: { basis: lc, sex: female, age: 65, year: 2013, stresses: [standard] }
  men-65: { basis: lc, sex: male, age: 65, year: 2013, stresses: [standard] }

annuities:
  men-65-monthly: { basis: lc, sex: male, age: 65, year: 2013, interest: 2%, frequency: 12, stresses: [standard] }

valuations:
  fund:
    members: members.csv
    ignore: [Postcode]
    date: 2013-01-01
    interest: 3%
    frequency: 12
    revaluation: cpi
    tranches:
      Pre 97: { escalation: 0% }
      Post 97: { escalation: capped }
    spouses: { married: 80%, age_difference: 3 }
    children_until: 21
    member_results: true
    bases: [lc]
    stresses: [standard, danish, one-year]
    risk_margin: true
