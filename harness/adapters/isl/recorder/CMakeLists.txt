file(GLOB sources CONFIGURE_DEPENDS *.cpp)
sdbm_add_preload(sdbm_record ${sources})
sdbm_private_targets(sdbm_record)
add_dependencies(sdbm sdbm_record)
