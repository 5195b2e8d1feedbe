lib_sources += files('advice.c', 'analysis.c', 'build.c', 'context.c', 'graph.c', 'kernel.c', 'options.c', 'pack.c',
  'proof.c', 'read.c', 'recall.c', 'result.c', 'solve.c', 'write.c')
lib_sources += files('earlier.c')
