lib_sources += files('best.c', 'elite.c', 'levels.c', 'moves.c', 'offers.c', 'offers_avx2.c',
  'offers_avx512.c', 'shake.c', 'short_side.c', 'short_weights.c', 'trials.c')
