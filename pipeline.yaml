# yaml-language-server: $schema=schemas/exceed-pipeline.json
# The graph of stages, and the defaults of every site. A site file overrides a stage's settings under its name.
version: 1
seed: 0
stages:
  retrieve:       {}
  extract:        {needs: [retrieve]}
  fit:            {needs: [extract], model: extended, knots: 14, tail: linear}
  hindcast:       {needs: [extract, fit]}
  bootstrap:      {needs: [extract, fit], replicates: 200, weights: resample}
  counterfactual: {needs: [extract, fit]}
  adjoint:        {needs: [counterfactual]}
  flux:           {needs: [extract, fit], paths: 5000}
  rarity:         {needs: [extract], estimator: bayesian}
  budget:         {needs: [extract, fit]}
  figures:        {needs: [extract, fit, hindcast, bootstrap, counterfactual, adjoint, flux, rarity, budget]}
