# OpenBLAS for Linux on ARM: Debian's static library, which picks kernels for the processor that it finds, linked with
# the LAPACKE functions that the bindings use.
set(lapacke "${SOURCES}/lapack/LAPACKE")
configure_file("${lapacke}/include/lapacke_mangling_with_flags.h.in" "${lapacke}/include/lapacke_mangling.h" COPYONLY)
set(LAPACKE_HEADERS "${lapacke}/include")
set(wrappers ${OPENBLAS_SYMBOLS})
list(FILTER wrappers INCLUDE REGEX "^LAPACKE_")
list(TRANSFORM wrappers REPLACE "^LAPACKE(.*)" "${lapacke}/src/lapacke\\1.c")
file(GLOB helpers "${lapacke}/utils/lapacke_*_trans.c" "${lapacke}/utils/lapacke_lsame.c" "${lapacke}/utils/lapacke_xerbla.c")
# One unit, since the header takes longer to read than any function takes to compile.
write_names(lapacke.c "" "#include \"" "\"" "" ${wrappers} ${helpers})

file(GLOB archive "${SOURCES}/${OPENBLAS}/libopenblasp-*.a")
add_library(backslash_openblas SHARED "${CMAKE_BINARY_DIR}/lapacke.c" native/upstream/fortran_runtime.c)
target_include_directories(backslash_openblas PRIVATE ${LAPACKE_HEADERS} native/include)
# LAPACKE_xerbla must stay open to the guard that replaces it.
target_compile_options(backslash_openblas PRIVATE -O1 -w -fsemantic-interposition)
target_link_libraries(backslash_openblas PRIVATE -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive old_glibc m)
target_link_options(backslash_openblas PRIVATE ${COMMON_LINK_OPTIONS} -s)
set_target_properties(backslash_openblas PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${BUNDLE_DIR}")
add_custom_command(TARGET backslash_openblas POST_BUILD VERBATIM
  COMMAND "${PATCHELF}" --set-soname "${OPENBLAS_NAME}" "${OPENBLAS_FILE}")
