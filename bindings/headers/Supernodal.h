#include <supernodal.h>
