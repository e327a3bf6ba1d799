# Targets that only the scripts ask for.

# scripts/check-platform
add_executable(self_test EXCLUDE_FROM_ALL test/native/self_test.c)
target_include_directories(self_test PRIVATE native/include)
target_include_directories(self_test SYSTEM PRIVATE $<TARGET_PROPERTY:suitesparse,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(self_test PRIVATE -O1 ${STRICT})
target_link_libraries(self_test PRIVATE backslash openblas)
set_target_properties(self_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${BUNDLE_DIR}")
if(WIN32)
  target_link_options(self_test PRIVATE imports.def)
  add_executable(open_windows EXCLUDE_FROM_ALL test/native/open_windows.c)
endif()

set_source_files_properties("${CMAKE_BINARY_DIR}/layouts.c" PROPERTIES GENERATED ON)
add_library(layouts OBJECT EXCLUDE_FROM_ALL "${CMAKE_BINARY_DIR}/layouts.c")
target_include_directories(layouts PRIVATE native/include)
target_link_libraries(layouts PRIVATE suitesparse)

if(CMAKE_CROSSCOMPILING)
  return()
endif()

# scripts/sanitize. One copy of each kernel, not one for each instruction set, compiles far sooner.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_own_code(own_sanitized -O1 -g1 -fno-omit-frame-pointer ${sanitizers} "-Dtarget_clones(...)=unused" -Dflatten=unused)
add_root_library(sanitized own_sanitized "${CMAKE_BINARY_DIR}/sanitized-bundle")
set_target_properties(sanitized PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_options(sanitized PRIVATE ${sanitizers})
add_custom_command(TARGET sanitized POST_BUILD VERBATIM
  COMMAND "${CMAKE_COMMAND}" -E copy ${BUNDLE_FILES} "${CMAKE_BINARY_DIR}/sanitized-bundle")

# scripts/bench. It has its own copy of the bundle's code, since it calls more than the bindings do.
add_executable(bare EXCLUDE_FROM_ALL test/bench/peers/bare.c "${SUITESPARSE}/CHOLMOD/MatrixOps/cholmod_l_sdmult.c")
set_source_files_properties(test/bench/peers/bare.c PROPERTIES COMPILE_OPTIONS "${STRICT}")
target_compile_options(bare PRIVATE -O3 -march=native)
target_link_libraries(bare PRIVATE own)
set_target_properties(bare PROPERTIES LINKER_LANGUAGE C RUNTIME_OUTPUT_DIRECTORY "${BUNDLE_DIR}")
add_dependencies(bare bundle)
