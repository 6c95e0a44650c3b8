# Writes OUT, a header with a digest of every source that an FE result can depend on. Any change to
# them gives a new solver version, so no one has to remember to raise it.
file(GLOB_RECURSE sources RELATIVE ${ROOT}
     ${ROOT}/closed_form/*pp ${ROOT}/meshing/*pp ${ROOT}/fem/*pp ${ROOT}/models/*pp
     ${ROOT}/studies/geometry/square_tube.geo)
set(digests "")
foreach(source IN LISTS sources)
  file(SHA1 ${ROOT}/${source} digest)
  string(APPEND digests ${digest})
endforeach()
string(SHA1 digest "${digests}")
string(SUBSTRING ${digest} 0 12 digest)
file(CONFIGURE OUTPUT ${OUT} CONTENT
     "#pragma once\ninline constexpr const char* solver_version_text = \"${VERSION}+${digest}\";\n")
