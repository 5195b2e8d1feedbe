lib_sources += files('caps.c', 'chains.c', 'components.c', 'decomposition.c', 'locality.c',
  'pipeline.c', 'search.c', 'solver.c', 'standing.c', 'target.c',
  'methods/conflicts.c', 'methods/lp.c', 'methods/regions.c', 'methods/chain.c',
  'methods/spectral.c', 'methods/trials.c', 'methods/walk.c')
