# yaml-language-server: $schema=study.schema.json
#
# What does a pension fund owe, and how wrong could that be?
# Run it with:  longevity run study.yaml
name: Synthetic fund on Danish mortality
seed: 1                         # the same seed gives the same figures

simulation:
  paths: 10000                  # simulated futures; leave the section out for central values only

populations:
  denmark:
    file: denmark.csv           # real deaths and person-years: see DATA.md
    # For files from the Human Mortality Database, write instead:
    # deaths: Deaths_1x1.txt
    # exposures: Exposures_1x1.txt

indices:                        # inflation, for pensions that rise with it
  cpi: { rate: 2% }             # or { file: inflation.csv } for a curve
  capped: { index: cpi, floor: 0%, cap: 2.25%, volatility: 0% }

bases:                          # a basis gives the probability of dying at any age in any year
  recommended:                  # the results spell out what it is
    model: recommended
    edition: 2                  # an edition's recipe never changes
    population: denmark
  lc:                           # the textbook model, to compare
    model: lee-carter
    population: denmark
    ages: 50-95                 # the ages to fit; younger lives follow the first of them
    years: 1974-2012

stresses:
  standard: { type: solvency2-longevity }      # 20% fewer deaths at every age
  danish: { type: danish, expected_deaths: 1500 }   # 6% on level and trend, and the sampling error in five years' deaths
  one-year: { type: one-year-var }             # 10,000 refits with next year's deaths, at 99.5%

life_expectancies:
  women-65: { basis: recommended, sex: female, age: 65, year: 2013, stresses: [standard] }
  men-65: { basis: recommended, sex: male, age: 65, year: 2013, stresses: [standard] }

annuities:
  men-65-monthly: { basis: recommended, sex: male, age: 65, year: 2013, interest: 2%, frequency: 12, stresses: [standard] }

backtests:                      # how each basis would have done here
  past: { bases: [recommended, lc], origins: [1997, 2004], paths: 500 }

valuations:
  fund:
    members: members.csv        # a synthetic extract; 'longevity validate study.yaml' shows how it is read
    ignore: [Postcode]          # every column is used, listed here, or warned of
    date: 2013-01-01
    interest: 3%
    frequency: 12               # paid monthly
    timing: advance             # state each convention, or the run says what its default is worth
    increase_date: 1 January
    actives: deferred           # or { accrual: 1/60, salary_growth: 3% }, with salaries in the file
    revaluation: cpi            # the rise until a deferred pension starts
    tranches:
      Pre 97: { escalation: 0% }
      Post 97: { escalation: capped }
    spouses: { married: 80%, age_difference: 3, before_start: true }   # where the extract records no spouse
    children_until: 21
    member_results: true        # each person's value, in members/fund.csv
    bases: [recommended, lc]    # the first gives the headline
    stresses: [standard, danish, one-year]
    risk_margin: true
