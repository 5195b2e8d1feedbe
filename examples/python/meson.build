if get_option('python') == ''
  subdir_done()
endif
if get_option('default_library') == 'static'
  error('The Python binding needs the shared library')
endif

python = import('python').find_installation(get_option('python'))
python.install_sources('biclust/__init__.py', 'biclust/_context.py', 'biclust/_errors.py',
  'biclust/_graph.py', 'biclust/_hooks.py', 'biclust/_inputs.py', 'biclust/_kernel.py',
  'biclust/_native.py', 'biclust/_result.py', 'biclust/_solve.py', 'biclust/py.typed',
  subdir: 'biclust', pure: true)

# With this the binding finds its library under any prefix, without LD_LIBRARY_PATH.
library_folder = get_option(host_machine.system() == 'windows' ? 'bindir' : 'libdir')
configure_file(input: 'library_folder.txt.in', output: 'library_folder.txt',
  configuration: {'folder': get_option('prefix') / library_folder},
  install_dir: python.get_install_dir(subdir: 'biclust', pure: true))
