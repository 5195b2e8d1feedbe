lib_sources += files('cases.c', 'chords.c', 'chords_avx2.c', 'chords_avx512.c', 'completion.c',
  'conflicts.c', 'credits.c', 'dual_bound.c', 'prover.c', 'dense_search.c', 'gram.c', 'knapsack.c', 'matrix.c', 'pass.c',
  'root_search.c', 'softening.c', 'sparse_search.c', 'subproblem.c', 'transcript.c', 'walk.c',
  'constrained/cases.c', 'constrained/multipliers.c', 'constrained/node.c', 'constrained/prover.c',
  'constrained/search.c')
