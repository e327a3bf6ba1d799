#include <factor.h>
