lib_sources += files('pipeline.c')
lib_sources += files('components.c', 'parts.c', 'regions.c', 'solver.c')
