unit_tests += {'branch_answers': files('answers.c'), 'branch_steps': files('steps.c')}
