workbench = files('workbench.c')
unit_tests += {'heuristic': files('test_heuristic.c') + workbench}
