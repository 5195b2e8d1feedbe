cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

subdir('support')
test_dep = declare_dependency(dependencies: [internal_dep, checker_dep, cmocka],
  include_directories: include_directories('.'))
# Tests on the data beside the checkout skip when it is not there.
test_env = {'BICLUST_SOURCE': meson.project_source_root(),
  'BICLUST_SHARED': meson.project_source_root() / '..' / 'shared'}

# Each folder adds its cmocka programs: name -> sources.
unit_tests = {}
foreach folder : ['base', 'graph', 'check', 'proof', 'kernel', 'heuristic', 'branch', 'lp',
    'spectral', 'solve', 'analysis', 'io/read', 'io/write', 'io/pack', 'api', 'embed', 'cli', 'fuzz']
  subdir(folder)
endforeach

support_lib = static_library('support', support_sources, dependencies: test_dep)
foreach name, sources : unit_tests
  test(name, executable('test_' + name, sources, dependencies: test_dep, link_with: support_lib),
    env: test_env, suite: 'unit', timeout: 600)
endforeach
