support_sources = files('small.c')
support_sources += files('allocator.c', 'calls.c', 'verdict.c')
