file(GLOB sources CONFIGURE_DEPENDS *.cpp)
weldcrack_layer(life SOURCES ${sources} ON published)
