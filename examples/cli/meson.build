biclust_exe = executable('biclust',
  files('analyses.c', 'arguments.c', 'console.c', 'help.c', 'inputs.c', 'inspect.c', 'main.c',
    'outputs.c',
    'pins.c', 'progress.c', 'proof.c', 'scores.c', 'signals.c', 'solve.c', 'summary.c', 'system.c'),
  dependencies: [biclust_dep, cc.find_library('m', required: false)], install: true)

install_man('../../docs/biclust.1')
