set(SYSTEM_FAMILY windows)
set(CMAKE_SHARED_LIBRARY_PREFIX "")

# Windows takes any loaded DLL of the name that it wants, so each release gives OpenBLAS a name of its own.
string(MAKE_C_IDENTIFIER "backslash_openblas_${RELEASE}" openblas_name)
set(BUNDLE_FILES "${BUNDLE_DIR}/${openblas_name}.dll")
configure_file("${SOURCES}/${OPENBLAS}/libopenblas.dll" "${BUNDLE_FILES}" COPYONLY)

add_library(openblas INTERFACE)
target_include_directories(openblas SYSTEM INTERFACE "${SOURCES}/${OPENBLAS}")
target_compile_definitions(openblas INTERFACE OPENBLAS_FILE="${openblas_name}.dll")

# The DLL still states its old name, so the linker is told where each function comes from.
execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${BUNDLE_FILES}" OUTPUT_VARIABLE tables COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "[][]" "|" tables "${tables}")
string(REGEX MATCHALL "[0-9a-f]\\|? [A-Za-z][A-Za-z0-9_]*\n" imports "${tables}")
list(FILTER imports INCLUDE REGEX " (cblas_.*|LAPACKE_.*|openblas_.*|[sdczi][a-z0-9]+_)\n")
list(TRANSFORM imports REPLACE ".* (.*)\n" "\\1 = ${openblas_name}.dll.\\1")
write_names(imports.def "IMPORTS\n" "" "" "" ${imports})
write_names(exports.def "EXPORTS\n" "" "" "" ${EXPORTS})

function(finish_root_library name)
  target_link_options(${name} PRIVATE imports.def exports.def -static -s "LINKER:--gc-sections,--no-insert-timestamp")
  set_target_properties(${name} PROPERTIES LINK_DEPENDS "${CMAKE_BINARY_DIR}/exports.def")
endfunction()
