# Builds native/ and gathers every shared library that it needs in <build>/bundle.
# Maven runs this (native/pom.xml) and supplies OPENBLAS_DIR.
cmake_minimum_required(VERSION 3.22)
project(backslash C CXX)

set(OPENBLAS_DIR "" CACHE PATH "Folder that holds libopenblas.so.0")
set(OPENBLAS_VERSION "" CACHE STRING "Version of the artifact that it came from")
option(BACKSLASH_SANITIZE "Build with AddressSanitizer and UBSan, for scripts/sanitize" OFF)
set(BUNDLE_DIR "${CMAKE_BINARY_DIR}/bundle")
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${BUNDLE_DIR}")
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_INSTALL_RPATH "$ORIGIN")
# No contraction: a kernel gives the same bits whichever instruction set it was cloned for.
add_compile_options(-O3 -Wall -Wextra -Werror -ffp-contract=off -fno-math-errno -fcx-fortran-rules)
if(BACKSLASH_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(-O1 -g1 -fno-omit-frame-pointer ${SANITIZERS})
  # One copy of each kernel, not one for each instruction set: the source is the same, and it compiles far sooner.
  add_compile_options("-Dtarget_clones(...)=unused" -Dflatten=unused)
  add_link_options(${SANITIZERS})
endif()

include(native/cmake/Bundle.cmake)

find_path(SUITESPARSE_INCLUDE cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
bundle_file("${OPENBLAS_DIR}/libopenblas.so.0")
set(BUNDLED "${BUNDLE_DIR}/libbackslash_openblas.so")
foreach(name suitesparseconfig amd colamd cholmod umfpack spqr cxsparse arpack)
  find_library(SYSTEM_${name} ${name} REQUIRED)
  bundle_file("${SYSTEM_${name}}")
  list(APPEND BUNDLED "${BUNDLE_DIR}/libbackslash_${name}.so")
endforeach()
if(EXISTS "${BUNDLE_DIR}/libbackslash_metis.so")
  list(APPEND BUNDLED "${BUNDLE_DIR}/libbackslash_metis.so")
endif()

include(native/cmake/Licences.cmake)

# ARPACK-NG states its version only in its pkg-config file.
get_filename_component(ARPACK_DIR "${SYSTEM_arpack}" DIRECTORY)
set(ARPACK_VERSION unknown)
if(EXISTS "${ARPACK_DIR}/pkgconfig/arpack.pc")
  file(STRINGS "${ARPACK_DIR}/pkgconfig/arpack.pc" ARPACK_VERSION REGEX "^Version:")
  string(REGEX REPLACE "^Version: *" "" ARPACK_VERSION "${ARPACK_VERSION}")
endif()

add_library(backslash_gomp SHARED native/openmp/serial.c)
target_link_options(backslash_gomp PRIVATE
  "LINKER:--version-script=${CMAKE_SOURCE_DIR}/native/openmp/serial.map")

# The root: loading it loads the rest, and what it defines wins inside the bundle.
file(GLOB SOURCES CONFIGURE_DEPENDS native/guards/*.c native/kernels/*.cpp)
add_library(backslash SHARED ${SOURCES})
target_include_directories(backslash PRIVATE native/include)
target_include_directories(backslash SYSTEM PRIVATE "${SUITESPARSE_INCLUDE}")
target_compile_definitions(backslash PRIVATE _GNU_SOURCE ARPACK_VERSION="${ARPACK_VERSION}")
target_compile_options(backslash PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions -fno-rtti>)
# Linked as C, so that any use of libstdc++ is a link error and the bundle does not need it.
set_target_properties(backslash PROPERTIES LINKER_LANGUAGE C)
set(CMAKE_CXX_IMPLICIT_LINK_LIBRARIES "")
target_link_options(backslash PRIVATE "LINKER:--no-as-needed,--no-undefined")
target_link_libraries(backslash PRIVATE ${BUNDLED} backslash_gomp m)

add_custom_target(manifest ALL
  COMMAND "${CMAKE_COMMAND}" "-DBUNDLE_DIR=${BUNDLE_DIR}" -P "${CMAKE_SOURCE_DIR}/native/cmake/Manifest.cmake"
  VERBATIM)
add_dependencies(manifest backslash)
