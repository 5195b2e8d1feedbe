lib_sources += files('biclustpy.c', 'document.c', 'escape.c', 'json.c', 'mtx.c', 'raster.c',
  'sink.c', 'svg.c', 'tables.c', 'target.c', 'write.c')
