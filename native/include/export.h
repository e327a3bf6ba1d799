#pragma once

// On Windows a list alone decides what is exported.
#ifdef _WIN32
#define VISIBLE
#else
#define VISIBLE __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
#define EXPORT extern "C" VISIBLE
#else
#define EXPORT VISIBLE
#endif
