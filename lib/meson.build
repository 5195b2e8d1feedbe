public_include = include_directories('../include')
private_include = include_directories('.')
zlib = dependency('zlib', required: get_option('zlib'))
expat = dependency('expat', required: get_option('expat'))
lib_deps = [dependency('threads'), cc.find_library('m', required: false), zlib, expat]
lib_args = ['-DHAVE_ZLIB=@0@'.format(zlib.found().to_int()),
  '-DHAVE_EXPAT=@0@'.format(expat.found().to_int())]

lib_sources = []
foreach folder : ['base', 'graph', 'kernel', 'heuristic', 'branch', 'lp', 'solve', 'io/read',
    'io/write', 'api']
  subdir(folder)
endforeach

# Tests link this one, so that they reach the hidden functions too.
internal_lib = static_library('biclust-internal', lib_sources, c_args: lib_args,
  include_directories: [public_include, private_include], dependencies: lib_deps,
  gnu_symbol_visibility: 'hidden', pic: true)
internal_dep = declare_dependency(link_with: internal_lib, compile_args: lib_args,
  include_directories: [public_include, private_include], dependencies: lib_deps)
biclust_dep = declare_dependency(link_with: internal_lib, include_directories: public_include,
  dependencies: lib_deps)
