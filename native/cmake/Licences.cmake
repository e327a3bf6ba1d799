# Writes LICENCES_DIR: the licence of each bundled library, and ORIGINS.txt with its version and source.
set(LICENCES_DIR "${CMAKE_BINARY_DIR}/licences")
find_program(DPKG_QUERY dpkg-query)
cmake_host_system_information(RESULT DISTRIBUTION QUERY DISTRIB_PRETTY_NAME)
file(REMOVE_RECURSE "${LICENCES_DIR}")
file(COPY "${CMAKE_SOURCE_DIR}/native/licences/OpenBLAS.txt" DESTINATION "${LICENCES_DIR}")
file(COPY_FILE "${CMAKE_SOURCE_DIR}/LICENSE" "${LICENCES_DIR}/Backslash.txt")

set(origins "The libraries in this bundle. The copies differ from their origins only in their sonames, the names of
the libraries that they need, and their run paths. A package's source is available from the distribution
by `apt-get source NAME=VERSION`.

libbackslash.so, libbackslash_gomp.so
  licence: Backslash.txt
  origin:  Backslash's own code, in native/

libbackslash_openblas.so
  licence: OpenBLAS.txt
  origin:  OpenBLAS with LAPACK, from the Maven artifact org.bytedeco:openblas:${OPENBLAS_VERSION}
")

function(query result)
  execute_process(COMMAND "${DPKG_QUERY}" ${ARGN} OUTPUT_VARIABLE answer ERROR_QUIET)
  set(${result} "${answer}" PARENT_SCOPE)
endfunction()

get_property(sources GLOBAL PROPERTY BUNDLED_SOURCES)
list(REMOVE_DUPLICATES sources)
list(FILTER sources EXCLUDE REGEX "/libopenblas[^/]*$")
list(SORT sources)
foreach(source IN LISTS sources)
  get_filename_component(file "${source}" NAME)
  private_name("${file}" name)
  query(owner --search "*/${file}")
  string(REGEX MATCH "^[^:]+" package "${owner}")
  if(NOT package OR NOT EXISTS "/usr/share/doc/${package}/copyright")
    message(WARNING "No licence was found for ${source}: add it before you distribute this bundle")
    string(APPEND origins "\n${name}\n  licence: not found\n  origin:  ${file} of ${DISTRIBUTION}\n")
    continue()
  endif()
  query(project --show "--showformat=\${source:Package}" "${package}")
  query(version --show "--showformat=\${source:Version}" "${package}")
  file(READ "/usr/share/doc/${package}/copyright" text)
  file(WRITE "${LICENCES_DIR}/${project}.txt" "${text}")
  string(APPEND origins "\n${name}\n  licence: ${project}.txt\n  origin:  ${file}, from the source package ${project}=${version} of ${DISTRIBUTION}\n")
  # Debian's files refer to the long licences instead of holding them.
  string(REGEX MATCHALL "/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" referred "${text}")
  foreach(licence IN LISTS referred)
    if(EXISTS "${licence}")
      get_filename_component(short "${licence}" NAME)
      file(READ "${licence}" whole)
      file(WRITE "${LICENCES_DIR}/common-licenses/${short}" "${whole}")
    endif()
  endforeach()
endforeach()
file(WRITE "${LICENCES_DIR}/ORIGINS.txt" "${origins}")
