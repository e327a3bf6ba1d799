# bundle_file(PATH) copies a shared library, and all that it needs, into BUNDLE_DIR.
# Each copy gets a private soname, so that no other library in the process is taken in its place.
find_program(PATCHELF patchelf REQUIRED)

# One change per run: patchelf 0.14 can corrupt a file when given several.
function(patch)
  execute_process(COMMAND "${PATCHELF}" ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(private_name soname result)
  string(REGEX REPLACE "^lib([^.]+)\\.so.*" "\\1" name "${soname}")
  if(name MATCHES "^(blas|lapack)$")
    set(name openblas)
  endif()
  set(${result} "libbackslash_${name}.so" PARENT_SCOPE)
endfunction()

function(bundle_file path)
  get_filename_component(soname "${path}" NAME)
  private_name("${soname}" name)
  file(REAL_PATH "${path}" source)
  set_property(GLOBAL APPEND PROPERTY BUNDLED_SOURCES "${source}")
  execute_process(COMMAND "${PATCHELF}" --print-needed "${source}"
    OUTPUT_VARIABLE needed OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\n" ";" needed "${needed}")
  list(FILTER needed EXCLUDE REGEX "^(libc|libm|libdl|librt|libpthread|libgcc_s|ld-linux.*)\\.so")

  foreach(dependency IN LISTS needed)
    # OpenBLAS stands in for the first two, and native/openmp for the third.
    if(NOT dependency MATCHES "^lib(blas|lapack|openblas|gomp)\\.so")
      find_library(SYSTEM_${dependency} NAMES ${dependency} REQUIRED)
      bundle_file("${SYSTEM_${dependency}}")
    endif()
  endforeach()

  file(SHA256 "${source}" digest)
  if(EXISTS "${BUNDLE_DIR}/${name}" AND digest STREQUAL "${DIGEST_${name}}")
    return()
  endif()
  set(copy "${CMAKE_BINARY_DIR}/${name}")
  file(COPY_FILE "${source}" "${copy}")
  file(CHMOD "${copy}" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
  patch(--set-soname "${name}" "${copy}")
  patch(--set-rpath "$ORIGIN" "${copy}")
  foreach(dependency IN LISTS needed)
    private_name("${dependency}" replacement)
    patch(--replace-needed "${dependency}" "${replacement}" "${copy}")
  endforeach()
  file(MAKE_DIRECTORY "${BUNDLE_DIR}")
  file(RENAME "${copy}" "${BUNDLE_DIR}/${name}")
  set(DIGEST_${name} "${digest}" CACHE INTERNAL "")
endfunction()
