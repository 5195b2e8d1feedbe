foreach topic : ['edges', 'exchange', 'files', 'graphml', 'input', 'logs', 'matrix', 'networks',
    'npy', 'roles', 'solution']
  unit_tests += {'read_' + topic: files('test_' + topic + '.c', 'cases.c')}
endforeach
zip_source = files('zip.c')
unit_tests += {'read_workbook': files('test_workbook.c', 'cases.c') + zip_source}
