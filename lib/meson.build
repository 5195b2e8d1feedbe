public_include = include_directories('../include')
private_include = include_directories('.')
zlib = dependency('zlib', required: get_option('zlib'))
expat = dependency('expat', required: get_option('expat'))
minizip = dependency('minizip', required: get_option('minizip').require(
  zlib.found() and expat.found(), error_message: 'workbooks need zlib and expat too'))
iconv = dependency('iconv', required: get_option('iconv'))
# For biclust.pc: each with its name for pkg-config, and its flag for the linker.
optional_libraries = [[zlib, 'zlib', '-lz'], [expat, 'expat', '-lexpat'],
  [minizip, 'minizip', '-lminizip']]
if iconv.found() and not cc.links('#include <iconv.h>\nint main(void) { iconv_open("", ""); }',
    name: 'iconv in the C library')
  optional_libraries += [[iconv, 'iconv', '-liconv']]
endif
optional_features = {'gzip (zlib)': zlib.found(), 'GraphML (expat)': expat.found(),
  'Workbooks (minizip)': minizip.found(), 'Any encoding (iconv)': iconv.found()}
lib_deps = system_deps + [zlib, expat, minizip, iconv]
lib_args = []
foreach name, library : {'ZLIB': zlib, 'EXPAT': expat, 'MINIZIP': minizip, 'ICONV': iconv}
  lib_args += '-DHAVE_@0@=@1@'.format(name, library.found().to_int())
endforeach

lib_sources = files('io/files.c')
# What every solve runs lies together, because a small one spends much of its time on page faults.
foreach folder : ['analysis', 'spectral', 'branch', 'lp', 'proof', 'heuristic', 'solve', 'kernel',
    'graph', 'base', 'io/read', 'io/write', 'io/pack', 'api']
  subdir(folder)
endforeach

# The sources are compiled once. Tests link the static library, to reach the hidden functions too.
static_lib = static_library('biclust', lib_sources, c_args: lib_args,
  include_directories: [public_include, private_include], dependencies: lib_deps,
  gnu_symbol_visibility: 'hidden', pic: true, install: get_option('default_library') != 'shared')
internal_dep = declare_dependency(link_with: static_lib, compile_args: lib_args,
  include_directories: [public_include, private_include], dependencies: lib_deps)

if get_option('default_library') == 'static'
  public_lib = static_lib
else
  version_script = []
  if host_machine.system() != 'darwin'
    version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'biclust.map'
  endif
  public_lib = shared_library('biclust', objects: static_lib.extract_all_objects(recursive: false),
    dependencies: lib_deps, link_args: version_script, link_depends: 'biclust.map',
    version: meson.project_version(), soversion: 1, install: true)
endif

biclust_dep = declare_dependency(link_with: public_lib, include_directories: public_include,
  version: meson.project_version())
meson.override_dependency('biclust', biclust_dep)
