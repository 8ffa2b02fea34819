# A user's project. checks/c.sh builds a copy outside the checkout, and passes Cargo's VERSION.

cmake_minimum_required(VERSION 3.19)
project(user C)

foreach(unmet 999 0.0.1...0.0.9 0.0.1...<${VERSION})
  find_package(wegman ${unmet} QUIET)
  if(wegman_FOUND)
    message(FATAL_ERROR "${wegman_VERSION} was taken for ${unmet}")
  endif()
endforeach()
foreach(met 0.0.1 0.0.1...${VERSION} 0.0.1...<999 "${VERSION};EXACT")
  find_package(wegman ${met} REQUIRED)
endforeach()

foreach(library wegman static)
  add_executable(with_${library} version.c)
  target_link_libraries(with_${library} PRIVATE wegman::${library})
endforeach()
