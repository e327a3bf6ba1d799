// Threads on Windows.
#include <stdlib.h>
#include <windows.h>

#include "system_threads.h"

enum { STACK_BYTES = 8 << 20 };

struct SystemThread {
  HANDLE handle;
  void (*body)(void *);
  void *argument;
};

static DWORD WINAPI enter(void *argument) {
  SystemThread *thread = argument;
  thread->body(thread->argument);
  return 0;
}

SystemThread *system_thread_start(void (*body)(void *), void *argument) {
  SystemThread *thread = malloc(sizeof *thread);
  if (thread == NULL) return NULL;
  thread->body = body;
  thread->argument = argument;
  thread->handle =
      CreateThread(NULL, STACK_BYTES, enter, thread, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (thread->handle != NULL) return thread;
  free(thread);
  return NULL;
}

void system_thread_join(SystemThread *thread) {
  WaitForSingleObject(thread->handle, INFINITE);
  CloseHandle(thread->handle);
  free(thread);
}

void system_yield(void) { SwitchToThread(); }

int64_t system_nanoseconds(void) {
  LARGE_INTEGER ticks, frequency;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&frequency);
  int64_t seconds = ticks.QuadPart / frequency.QuadPart, rest = ticks.QuadPart % frequency.QuadPart;
  return seconds * 1000000000 + rest * 1000000000 / frequency.QuadPart;
}

SystemEvent *system_event_new(void) { return CreateEventW(NULL, FALSE, FALSE, NULL); }

void system_event_raise(SystemEvent *event) { SetEvent(event); }

void system_event_await(SystemEvent *event) { WaitForSingleObject(event, INFINITE); }

void system_event_free(SystemEvent *event) {
  if (event != NULL) CloseHandle(event);
}

void *system_library_of(const void *address) {
  HMODULE library;
  DWORD how = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
  return GetModuleHandleExW(how, address, &library) ? library : NULL;
}

void *system_library_symbol(void *library, const char *name) {
  return (void *)GetProcAddress(library, name);
}

// Windows does not fork.
void system_around_fork(void (*before)(void), void (*after)(void)) {
  (void)before;
  (void)after;
}
