# A CMake project. The check puts the README's example here.
cmake_minimum_required(VERSION 3.13)
project(parent C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(BICLUST REQUIRED IMPORTED_TARGET biclust>=1.0)
add_executable(example example.c)
target_link_libraries(example PRIVATE PkgConfig::BICLUST)
