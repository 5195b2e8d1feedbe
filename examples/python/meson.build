if get_option('python') == ''
  subdir_done()
endif

python_sources = files('biclust/__init__.py', 'biclust/_biclustpy.py', 'biclust/_context.py',
  'biclust/_errors.py', 'biclust/_frames.py', 'biclust/_graph.py', 'biclust/_hooks.py',
  'biclust/_inputs.py', 'biclust/_kernel.py', 'biclust/_matrices.py', 'biclust/_native.py',
  'biclust/_result.py', 'biclust/_solve.py', 'biclust/py.typed', 'biclust/sklearn.py')
python_sources += files('biclust/_columns.py', 'biclust/_frame_text.py', 'biclust/_keywords.py',
  'biclust/_names.py', 'biclust/_plot.py')
python_sources += files('biclust/_analyses.py', 'biclust/_tables.py')

if for_wheel
  python = import('python').find_installation()
  # A file in platlib would tie the wheel to one version of Python, and auditwheel refuses a library
  # in purelib. So meson-python bundles it from libdir, which on Windows it does not do.
  python.install_sources(python_sources, pure: true, subdir: 'biclust')
  shared_library('biclust', link_whole: static_lib, dependencies: lib_deps, name_prefix: 'lib',
    install: true, install_dir: (host_machine.system() == 'windows'
      ? python.get_install_dir(pure: true, subdir: 'biclust') : get_option('libdir')))
  subdir_done()
endif

if get_option('default_library') == 'static'
  error('The Python binding needs the shared library')
endif

python = import('python').find_installation(get_option('python'))
site = python.get_install_dir(pure: true)
# Under /usr/local or in a virtual environment, meson can pick a folder that Python never searches.
if get_option('python.purelibdir') == '' and not meson.is_cross_build()
  own_site = run_command(python, '-c', 'import sysconfig; print(sysconfig.get_path("purelib"))',
    check: true).stdout().strip()
  if get_option('prefix') == '/usr/local' or own_site.startswith(get_option('prefix') / 'lib')
    site = own_site
  endif
endif

install_data(python_sources, install_dir: site / 'biclust')

# With this the binding finds its library under any prefix, without LD_LIBRARY_PATH.
library_folder = get_option(host_machine.system() == 'windows' ? 'bindir' : 'libdir')
configure_file(input: 'library_folder.txt.in', output: 'library_folder.txt',
  configuration: {'folder': get_option('prefix') / library_folder},
  install_dir: site / 'biclust')
