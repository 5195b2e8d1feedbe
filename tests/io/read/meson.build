foreach topic : ['edges', 'files', 'graphml', 'input', 'matrix', 'networks', 'npy', 'solution']
  unit_tests += {'read_' + topic: files('test_' + topic + '.c', 'cases.c')}
endforeach
