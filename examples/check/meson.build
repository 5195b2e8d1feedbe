# The tests and the fuzz target link all but main.c.
checker_sources = files('biclusters.c', 'cases.c', 'certificates.c',
  'chain.c', 'chords.c', 'claim.c', 'constraints.c',
  'credits.c', 'input.c', 'model.c', 'parts.c', 'peeling.c', 'prices.c', 'search.c', 'spectral.c',
  'walk.c')
checker_lib = static_library('checker', checker_sources)
checker_dep = declare_dependency(link_with: checker_lib,
  include_directories: include_directories('..'))

# Deep branches need the stack that other systems give a program unasked.
checker_exe = executable('biclust-check', 'main.c', link_with: checker_lib, install: true,
  link_args: host_machine.system() == 'windows' ? ['-Wl,--stack,8388608'] : [])

install_man('../../docs/biclust-check.1')
