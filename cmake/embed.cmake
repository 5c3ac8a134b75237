# Compiles a text file into `target` as the function contagium::assets::<name>().
function(contagium_embed target name file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  set(source ${PROJECT_BINARY_DIR}/assets/${name}.cpp)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/asset.cpp.in ${source} @ONLY)
  target_sources(${target} PRIVATE ${source})
endfunction()
