// Loops on the pool.
// The pieces depend only on the length, so no result depends on the thread count or on timing.
// A body must not call BLAS or wait for another piece.
#pragma once
#include <algorithm>
#include <cstdint>

#include "scalar.hpp"
#include "workers.h"

namespace parallel {

constexpr int MOST_PIECES = MOST_JOBS;

inline int piece_count(int64_t count, int64_t grain) {
  return static_cast<int>(std::clamp<int64_t>(count / grain, 1, MOST_PIECES));
}

template <class Body>
struct Loop {
  const Body *body;
  int64_t count;
  int pieces;
};

template <class Body>
VECTORISED void work(void *context, int piece, int) {
  Loop<Body> loop = *static_cast<Loop<Body> *>(context);
  (*loop.body)(piece, loop.count * piece / loop.pieces, loop.count * (piece + 1) / loop.pieces);
}

template <class Body>
void run(int64_t count, int pieces, const Body &body) {
  Loop<Body> loop{&body, count, pieces};
  workers_run(pieces, &work<Body>, &loop, false);
}

}  // namespace parallel

// Calls body(from, to), compiled for each instruction set, on pieces of [0, count).
// `grain` is the least length that is worth a thread.
template <class Body>
void parallel_for(int64_t count, int64_t grain, Body body) {
  parallel::run(count, parallel::piece_count(count, grain),
                [&](int, int64_t from, int64_t to) { body(from, to); });
}

// Like parallel_for, and adds up what body returns, in the order of the pieces.
template <class Body>
auto parallel_sum(int64_t count, int64_t grain, Body body) {
  decltype(body(0, 0)) sums[parallel::MOST_PIECES];
  int pieces = parallel::piece_count(count, grain);
  parallel::run(count, pieces,
                [&](int piece, int64_t from, int64_t to) { sums[piece] = body(from, to); });
  for (int piece = 1; piece < pieces; piece++) sums[0] += sums[piece];
  return sums[0];
}
