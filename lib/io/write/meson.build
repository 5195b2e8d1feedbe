lib_sources += files('account.c', 'biclustpy.c', 'document.c', 'drawing.c', 'escape.c',
  'graphml.c', 'json.c', 'legend.c', 'methods.c', 'mtx.c', 'permissions.c', 'picture.c', 'proof.c',
  'raster.c', 'report.c', 'scale.c', 'sink.c', 'summary.c', 'svg.c', 'svg_matrix.c', 'tables.c',
  'target.c', 'write.c')
lib_sources += files('findings.c', 'firmness.c', 'grid.c', 'scan_chart.c', 'sheets.c')
