support_sources = files('exhaustive.c', 'small.c')
support_sources += files('allocator.c', 'calls.c', 'verdict.c')
support_sources += files('mix.c', 'mix_graph.c')
