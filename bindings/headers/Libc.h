#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>
