// What the pool needs from the operating system.
#pragma once
#include <stdint.h>

typedef struct SystemThread SystemThread;
// Runs body(argument) on a new thread. NULL if the system refuses.
SystemThread *system_thread_start(void (*body)(void *), void *argument);
// Waits for the thread's end, and frees it.
void system_thread_join(SystemThread *thread);
// Offers this processor to another thread.
void system_yield(void);
// A clock that never goes back.
int64_t system_nanoseconds(void);

// A flag that one thread waits for, and lowers as it wakes.
typedef struct SystemEvent SystemEvent;
// NULL if there is no memory.
SystemEvent *system_event_new(void);
void system_event_raise(SystemEvent *event);
void system_event_await(SystemEvent *event);
void system_event_free(SystemEvent *event);

// The shared library that holds this address, or NULL. It is valid while that stays loaded.
void *system_library_of(const void *address);
// What it exports under this name, or NULL.
void *system_library_symbol(void *library, const char *name);
// Has the thread that forks call these around the fork, outside any handlers registered earlier.
void system_around_fork(void (*before)(void), void (*after)(void));
