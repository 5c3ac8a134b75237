find_package(CLI11 REQUIRED)
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(contagium_help STATIC help.cpp completion.cpp command_line.cpp)
target_include_directories(contagium_help PUBLIC .)
target_link_libraries(contagium_help PUBLIC contagium_internal PRIVATE CLI11::CLI11)

add_executable(contagium_cli main.cpp cluster.cpp console.cpp)
target_link_libraries(contagium_cli PRIVATE contagium_help)
set_target_properties(contagium_cli PROPERTIES OUTPUT_NAME contagium
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(CONTAGIUM_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  target_link_libraries(contagium_cli PRIVATE MPI::MPI_CXX)
  target_compile_definitions(contagium_cli PRIVATE CONTAGIUM_MPI)
endif()

if(BUILD_TESTING)
  file(GLOB generators CONFIGURE_DEPENDS generate/*.cpp)
  add_executable(contagium_generate ${generators})
  target_link_libraries(contagium_generate PRIVATE contagium_help)
  add_custom_target(generated contagium_generate write ${PROJECT_SOURCE_DIR})
endif()
