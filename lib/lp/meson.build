lib_sources += files('climb.c', 'dense.c', 'dive.c', 'ladder.c', 'lanes.c', 'lanes_avx2.c', 'lanes_avx512.c', 'leaf.c',
  'lp.c', 'margin.c', 'order.c', 'pool.c', 'proof.c', 'proximal.c', 'search.c', 'separate.c', 'subproblem.c',
  'support.c', 'tree.c')
