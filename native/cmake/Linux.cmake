set(SYSTEM_FAMILY posix)
set(CMAKE_SKIP_RPATH ON)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-fno-semantic-interposition)
find_program(PATCHELF patchelf REQUIRED)

add_library(old_glibc STATIC native/system/glibc.c)
target_compile_options(old_glibc PRIVATE -O2 ${STRICT} -fvisibility=hidden -fno-builtin)
target_link_options(old_glibc INTERFACE "LINKER:--wrap=hypot,--wrap=hypotf,--wrap=fmod")

# The loader takes any library that is loaded already under the name that it wants. So OpenBLAS's name is its path, and
# the root has none: another release, or another OpenBLAS, is never taken in their place.
set(OPENBLAS_NAME "$ORIGIN/libbackslash_openblas.so")
set(OPENBLAS_FILE "${BUNDLE_DIR}/libbackslash_openblas.so")
set(BUNDLE_FILES "${OPENBLAS_FILE}")
set(COMMON_LINK_OPTIONS -static-libgcc "LINKER:--no-undefined,-z,noexecstack")

if(OPENBLAS MATCHES tuned)
  include(native/cmake/TunedOpenBlas.cmake)
else()
  # This one has no state, so two releases may share it.
  add_library(backslash_fortran SHARED native/upstream/fortran_runtime.c)
  target_include_directories(backslash_fortran PRIVATE native/include)
  target_compile_options(backslash_fortran PRIVATE -O2 ${STRICT})
  target_link_options(backslash_fortran PRIVATE "LINKER:--version-script=${NATIVE}/upstream/fortran_runtime.map")
  set_target_properties(backslash_fortran PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${BUNDLE_DIR}")
  list(APPEND BUNDLE_FILES "${BUNDLE_DIR}/libbackslash_fortran.so")
  # One change per run: patchelf 0.14 can corrupt a file when given several.
  add_custom_command(OUTPUT "${OPENBLAS_FILE}" VERBATIM
    DEPENDS "${SOURCES}/${OPENBLAS}/libopenblas.so.0" backslash_fortran
    COMMAND "${CMAKE_COMMAND}" -E copy "${SOURCES}/${OPENBLAS}/libopenblas.so.0" openblas.part
    COMMAND "${PATCHELF}" --set-soname "${OPENBLAS_NAME}" openblas.part
    COMMAND "${PATCHELF}" --replace-needed libgfortran.so.5 libbackslash_fortran.so openblas.part
    COMMAND "${CMAKE_COMMAND}" -E rename openblas.part "${OPENBLAS_FILE}")
  add_custom_target(backslash_openblas DEPENDS "${OPENBLAS_FILE}")
endif()

add_library(openblas INTERFACE)
target_include_directories(openblas SYSTEM INTERFACE "${SOURCES}/${OPENBLAS}" ${LAPACKE_HEADERS})
target_link_libraries(openblas INTERFACE "${OPENBLAS_FILE}" m)
target_link_options(openblas INTERFACE "LINKER:-rpath-link,${BUNDLE_DIR}")

file(STRINGS native/guards/interposed.txt interposed REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS native/guards/interposed.txt)
write_names(exports.map "{ global:\n" "" ";" "local: *; };\n" ${EXPORTS} ${interposed})
write_names(exports.options "" "--require-defined=" "" "" ${EXPORTS})

function(finish_root_library name)
  add_dependencies(${name} backslash_openblas)
  target_link_libraries(${name} PRIVATE old_glibc)
  target_link_options(${name} PRIVATE ${COMMON_LINK_OPTIONS}
    "LINKER:--version-script=exports.map,@exports.options,--gc-sections,-Bsymbolic")
  set_target_properties(${name} PROPERTIES NO_SONAME ON LINK_DEPENDS "${CMAKE_BINARY_DIR}/exports.map")
endfunction()
