lib_sources += files('best.c', 'constrained_trials.c', 'elite.c', 'fines.c', 'levels.c', 'moves.c', 'offers.c', 'offers_avx2.c',
  'offers_avx512.c', 'repair.c', 'settle.c', 'shake.c', 'short_side.c', 'short_weights.c', 'swaps.c', 'ties.c',
  'trials.c')
