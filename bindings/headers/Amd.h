#include <amd.h>
#include <colamd.h>
