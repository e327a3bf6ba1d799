#include <kernels.h>
