file(GLOB sources CONFIGURE_DEPENDS plane/*.cpp paths/*.cpp elliptic/*.cpp)
weldcrack_layer(sif SOURCES ${sources} ON compliance)

add_subdirectory(published)
add_subdirectory(life)
add_subdirectory(reliability)

# The engineer's questions. These folders share one namespace, and each uses only those before it.
file(GLOB sources CONFIGURE_DEPENDS solves/*.cpp flaw/*.cpp study/*.cpp questions/*.cpp)
weldcrack_layer(assessment SOURCES ${sources} ON life reliability)
