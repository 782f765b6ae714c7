# A fund's own mortality, from its history of pensioners. docs/guides/set-a-basis.md follows this study.
#
# history.csv and members.csv are synthetic. Their lives were drawn at 95% of the Danish death rates, times 115% in the
# works, 85% for pensions from 8,000 and 68% from 18,000.
name: A synthetic scheme's own mortality
simulation: { paths: 5000 }

populations:
  denmark: { file: ../denmark/denmark.csv }
  scheme: { records: history.csv, from: 2005-01-01, to: 2012-12-31, columns: { segment: Section } }

bases:
  nation: { model: recommended, edition: 2, population: denmark }
  own:
    model: experience
    basis: nation
    population: scheme
    ages: 60-95
    factors: [sex, segment, pension]
    pension_bands: [8000, 18000]

experiences:
  scheme: { population: scheme, basis: nation, ages: 60-95 }

stresses:
  level: { type: mis-estimation, paths: 5000 }

valuations:
  fund:
    members: members.csv
    columns: { segment: Section }
    date: 2013-01-01
    interest: 2%
    frequency: 12
    timing: advance
    escalation: 0%
    bases: [own]
    stresses: [level]
