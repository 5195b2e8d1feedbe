lib_sources += files('arcs.c', 'chance.c', 'compare.c', 'counts.c', 'derived.c', 'envelope.c',
  'explain.c', 'family.c', 'inquiry.c', 'nulls.c', 'places.c', 'predict.c', 'roles.c', 'roster.c',
  'scan.c', 'tables.c', 'ties.c', 'walk.c')
