#include <incomplete.h>
