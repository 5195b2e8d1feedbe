lib_sources += files('audit.c', 'constrained_pricing.c', 'constrained_tree.c',
  'dive.c', 'exact_pricing.c', 'heuristic_pricing.c', 'lp.c',
  'markup.c', 'order.c', 'pool.c', 'proofs.c', 'proximal.c', 'regions.c', 'rounds.c', 'separate.c',
  'support.c', 'tighten.c', 'toggle.c', 'tree.c')
