#include <arpack_state.h>
