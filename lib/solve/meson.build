lib_sources += files('pipeline.c')
lib_sources += files('chains.c', 'components.c', 'dives.c', 'locality.c', 'narrow.c', 'parts.c', 'regions.c', 'solver.c', 'strips.c', 'turns.c')
