lib_sources += files('adjacency.c', 'cells.c', 'graph.c', 'model.c', 'model_build.c',
  'model_twins.c', 'names.c', 'objective.c', 'partition.c', 'pins.c', 'result.c', 'table.c',
  'twins.c', 'unit.c', 'weights.c', 'words.c')
lib_sources += files('breach.c', 'constraints.c')
lib_sources += files('blocks.c', 'center.c', 'edits.c')
