unit_tests += {'branch_answers': files('test_answers.c'), 'branch_steps': files('test_steps.c')}
