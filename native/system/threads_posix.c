// Threads on Linux and macOS.
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

#include "system_threads.h"

enum { STACK_BYTES = 8 << 20 };

struct SystemThread {
  pthread_t handle;
  void (*body)(void *);
  void *argument;
};

struct SystemEvent {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  bool raised;
};

static void *enter(void *argument) {
  // Signals that are sent to the process belong to the host's threads. Faults must stay visible.
  sigset_t blocked;
  sigfillset(&blocked);
  const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGPROF};
  for (size_t k = 0; k < sizeof faults / sizeof *faults; k++) sigdelset(&blocked, faults[k]);
  pthread_sigmask(SIG_BLOCK, &blocked, NULL);
#ifdef __APPLE__
  pthread_setname_np("backslash-pool");
#else
  pthread_setname_np(pthread_self(), "backslash-pool");
#endif
  SystemThread *thread = argument;
  thread->body(thread->argument);
  return NULL;
}

SystemThread *system_thread_start(void (*body)(void *), void *argument) {
  SystemThread *thread = malloc(sizeof *thread);
  if (thread == NULL) return NULL;
  thread->body = body;
  thread->argument = argument;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  int error = pthread_create(&thread->handle, &attributes, enter, thread);
  pthread_attr_destroy(&attributes);
  if (error == 0) return thread;
  free(thread);
  return NULL;
}

void system_thread_join(SystemThread *thread) {
  pthread_join(thread->handle, NULL);
  free(thread);
}

void system_yield(void) { sched_yield(); }

int64_t system_nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

SystemEvent *system_event_new(void) {
  SystemEvent *event = calloc(1, sizeof *event);
  if (event == NULL) return NULL;
  pthread_mutex_init(&event->lock, NULL);
  pthread_cond_init(&event->changed, NULL);
  return event;
}

void system_event_raise(SystemEvent *event) {
  pthread_mutex_lock(&event->lock);
  event->raised = true;
  pthread_mutex_unlock(&event->lock);
  pthread_cond_signal(&event->changed);
}

void system_event_await(SystemEvent *event) {
  pthread_mutex_lock(&event->lock);
  while (!event->raised) pthread_cond_wait(&event->changed, &event->lock);
  event->raised = false;
  pthread_mutex_unlock(&event->lock);
}

void system_event_free(SystemEvent *event) {
  if (event == NULL) return;
  pthread_cond_destroy(&event->changed);
  pthread_mutex_destroy(&event->lock);
  free(event);
}

void *system_library_of(const void *address) {
  Dl_info place;
  if (dladdr(address, &place) == 0) return NULL;
  void *library = dlopen(place.dli_fname, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD);
  if (library != NULL) dlclose(library);
  return library;
}

void *system_library_symbol(void *library, const char *name) { return dlsym(library, name); }

void system_around_fork(void (*before)(void), void (*after)(void)) {
  pthread_atfork(before, after, NULL);
}
