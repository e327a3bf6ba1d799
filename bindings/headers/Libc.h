#include <dlfcn.h>
#include <unistd.h>
