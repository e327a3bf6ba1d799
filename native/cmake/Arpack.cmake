# ARPACK's double and double complex routines, translated to C. No platform then needs a Fortran compiler or runtime.
file(GLOB routines "${SOURCES}/arpack/SRC/[dz]*.f")
set(slot 0)
foreach(routine IN LISTS routines)
  get_filename_component(name "${routine}" NAME_WE)
  add_custom_command(OUTPUT arpack/${name}.c DEPENDS "${routine}" native/upstream/translate-arpack VERBATIM
    COMMAND "${NATIVE}/upstream/translate-arpack" "${routine}" ${slot} > arpack/${name}.c)
  list(APPEND translated arpack/${name}.c)
  math(EXPR slot "${slot} + 1")
endforeach()

pinned_version(arpack version)
add_library(arpack STATIC ${translated})
target_include_directories(arpack PRIVATE native/upstream native/include)
target_compile_definitions(arpack INTERFACE ARPACK_VERSION="${version}")
target_compile_options(arpack PRIVATE -O2 -w -fvisibility=hidden)
target_link_libraries(arpack PUBLIC openblas)
