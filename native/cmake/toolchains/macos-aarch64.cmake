# Zig brings clang, and the system's headers and list of symbols.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
get_filename_component(zig "${CMAKE_CURRENT_LIST_DIR}/../../target/sources/zig/zig" ABSOLUTE)
set(CMAKE_C_COMPILER "${zig}" cc -target aarch64-macos.11.0)
set(CMAKE_CXX_COMPILER "${zig}" c++ -target aarch64-macos.11.0)
# Its defaults add debugging information and checks for undefined behaviour.
set(CMAKE_C_FLAGS_INIT "-g0 -fno-sanitize=all")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT}")
# Linking a trial program would make it compile its C++ library, which is never linked.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS -c)
find_program(CMAKE_AR llvm-ar REQUIRED)
find_program(CMAKE_RANLIB llvm-ranlib REQUIRED)
find_program(CMAKE_INSTALL_NAME_TOOL true)
