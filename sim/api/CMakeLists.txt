# panelbench::models, the C++ API. It is a shared library that shows nothing but the public headers'
# names, so that its users need none of its dependencies' headers, and may have other versions.
add_library(panelbench_api SHARED)
add_library(panelbench::models ALIAS panelbench_api)
panelbench_own_code(panelbench_api)
panelbench_folder_sources(panelbench_api ../api)
set(headers ${CMAKE_CURRENT_SOURCE_DIR}/include)
set_target_properties(panelbench_api PROPERTIES
  OUTPUT_NAME panelbench_models EXPORT_NAME models VISIBILITY_INLINES_HIDDEN ON
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  INTERFACE_INCLUDE_DIRECTORIES "$<BUILD_INTERFACE:${headers}>;$<INSTALL_INTERFACE:include>")
target_include_directories(panelbench_api PRIVATE ${headers})
target_compile_features(panelbench_api INTERFACE cxx_std_17)
target_link_libraries(panelbench_api PRIVATE panelbench_io)
target_link_options(panelbench_api PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)

foreach(part panelbench_models panelbench_io panelbench_fst)
  get_target_property(type ${part} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    # Without it, such code could not inline its own functions.
    target_compile_options(${part} PRIVATE -fno-semantic-interposition)
  endif()
endforeach()
