lib_sources += files('adjacency.c')
lib_sources += files('twins.c', 'words.c')
lib_sources += files('cells.c', 'graph.c', 'names.c', 'partition.c', 'pins.c', 'result.c',
  'table.c', 'weights.c')
lib_sources += files('model.c', 'model_build.c', 'model_twins.c')
