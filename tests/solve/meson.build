unit_tests += {'agreement': files('test_agreement.c'), 'pipeline': files('test_pipeline.c')}
foreach topic : ['scores', 'score_threads', 'extreme_weights', 'limits']
  unit_tests += {topic: files('test_' + topic + '.c', 'trial.c')}
endforeach
unit_tests += {'constrained_solves': files('test_constraints.c') + proof_solving}
unit_tests += {'constrained_search': files('test_constrained_search.c')}
