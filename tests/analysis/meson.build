foreach topic : ['explain', 'scan', 'chance', 'predict', 'stops']
  unit_tests += {'analysis_' + topic: files('test_' + topic + '.c', 'puzzle.c')}
endforeach
