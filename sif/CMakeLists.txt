file(GLOB sources CONFIGURE_DEPENDS plane/*.cpp paths/*.cpp elliptic/*.cpp)
weldcrack_layer(sif SOURCES ${sources} ON compliance)

file(GLOB sources CONFIGURE_DEPENDS published/*.cpp)
weldcrack_layer(published SOURCES ${sources} ON sif)
file(GLOB sources CONFIGURE_DEPENDS life/*.cpp)
weldcrack_layer(life SOURCES ${sources} ON published)
file(GLOB sources CONFIGURE_DEPENDS formula/*.cpp)
weldcrack_layer(formula SOURCES ${sources} ON compliance)
file(GLOB sources CONFIGURE_DEPENDS reliability/*.cpp)
weldcrack_layer(reliability SOURCES ${sources} USES Eigen3::Eigen)

# The engineer's questions. These folders share one namespace, and each uses only those before it.
file(GLOB sources CONFIGURE_DEPENDS solves/*.cpp flaw/*.cpp study/*.cpp questions/*.cpp)
weldcrack_layer(assessment SOURCES ${sources} ON life formula reliability)
