find_package(benchmark REQUIRED)

# One program, build/bench_<name>, for each source.
steelproof_sources(sources fe_sources)
if(STEELPROOF_FE)
  list(APPEND sources ${fe_sources})
endif()
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE validation benchmark::benchmark
                        $<$<IN_LIST:${source},${fe_sources}>:models_fe>)
  steelproof_warnings(bench_${name})
endforeach()
