# The synthetic scheme of study.yaml, with assets and an economy. The volatilities are an illustration, and no advice.
name: Funding a synthetic UK scheme
include: [study.yaml]

economies:
  view:
    model: gaussian
    interest: { volatility: 0.8%, reversion: 5% }
    inflation: { volatility: 0.9%, reversion: 15% }
    growth: { volatility: 16%, premium: 3% }
    correlations: { interest-inflation: 30% }

funding:
  plan:
    valuation: fund
    economy: view
    assets: 145000000
    growth: 15%
    matching: 85%
    contributions: 1000000
    years: [1, 3, 5, 10]
    hedge: table
