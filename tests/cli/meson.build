test_python = find_program('python3', required: false)
if not test_python.found() or meson.is_cross_build() or host_machine.system() == 'windows'
  message('The tests of the command need python3 and a native POSIX build')
  subdir_done()
endif

foreach name : ['usage', 'inputs', 'solve', 'objectives', 'outputs', 'picture', 'terminal', 'proof',
    'report', 'settings', 'advice', 'analyses', 'constraints', 'large']
  test('cli_' + name, test_python, args: ['-B', files('test_@0@.py'.format(name))],
    env: test_env + {'BICLUST': biclust_exe.full_path(), 'BICLUST_CHECK': checker_exe.full_path()},
    depends: [biclust_exe, checker_exe], suite: 'cli', timeout: 600)
endforeach
