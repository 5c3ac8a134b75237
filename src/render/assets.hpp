#pragma once

#include <string_view>

/// Text files that the build compiles in: see cmake/embed.cmake.
namespace contagium::assets {

std::string_view chart_library();
std::string_view page_script();
std::string_view page_style();

}  // namespace contagium::assets
