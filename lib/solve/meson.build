lib_sources += files('pipeline.c')
lib_sources += files('components.c', 'dives.c', 'locality.c', 'parts.c', 'regions.c', 'solver.c')
