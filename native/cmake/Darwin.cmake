set(SYSTEM_FAMILY posix)
set(CMAKE_SKIP_RPATH ON)
list(APPEND STRICT -Wno-unknown-pragmas) # the kernels have hints for GCC
execute_process(COMMAND llvm-config --bindir OUTPUT_VARIABLE LLVM OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

# OpenBLAS is named by its place beside the root, so that no other copy is taken for it. The tool signs it again.
set(BUNDLE_FILES "${BUNDLE_DIR}/libbackslash_openblas.dylib")
add_custom_command(OUTPUT "${BUNDLE_FILES}" VERBATIM
  DEPENDS "${SOURCES}/${OPENBLAS}/libopenblas.0.dylib" native/upstream/disarm-destructor
  COMMAND "${CMAKE_COMMAND}" -E copy "${SOURCES}/${OPENBLAS}/libopenblas.0.dylib" libbackslash_openblas.dylib
  COMMAND "${NATIVE}/upstream/disarm-destructor" libbackslash_openblas.dylib
  COMMAND "${LLVM}/llvm-install-name-tool" -id @loader_path/libbackslash_openblas.dylib libbackslash_openblas.dylib
  COMMAND "${CMAKE_COMMAND}" -E rename libbackslash_openblas.dylib "${BUNDLE_FILES}")
add_custom_target(backslash_openblas DEPENDS "${BUNDLE_FILES}")

add_library(openblas INTERFACE)
target_include_directories(openblas SYSTEM INTERFACE "${SOURCES}/${OPENBLAS}")
target_link_libraries(openblas INTERFACE "${BUNDLE_FILES}")

write_names(exports.list "" "_" "" "" ${EXPORTS})
write_names(required.list "" "-u _" "" "" ${EXPORTS})

# Zig's linker cannot limit the exports. LLVM's can, and signs the library too.
set(CMAKE_C_CREATE_SHARED_LIBRARY "\"${LLVM}/ld64.lld\" -dylib -arch arm64 -platform_version macos 11.0 11.0 \
  -install_name @loader_path/libbackslash.dylib -exported_symbols_list exports.list -dead_strip @required.list \
  -o <TARGET> <OBJECTS> <LINK_LIBRARIES> \"${SOURCES}/zig/lib/libc/darwin/libSystem.tbd\"")

function(finish_root_library name)
  add_dependencies(${name} backslash_openblas)
  set_target_properties(${name} PROPERTIES LINK_DEPENDS "${CMAKE_BINARY_DIR}/exports.list")
endfunction()
