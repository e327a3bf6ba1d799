// Loops on OpenBLAS's own threads, so that one setting controls both and two pools never fight.
// The pieces depend only on the length, so no result depends on the thread count or on timing.
// A body must not call BLAS or wait for another piece.
#pragma once
#include <algorithm>
#include <cstdint>

#include "scalar.hpp"

extern "C" int openblas_get_num_threads(void);
extern "C" int gotoblas_pthread(int threads, void *function, void *arguments, int stride);

namespace parallel {

constexpr int MOST_PIECES = 64;

inline int piece_count(int64_t count, int64_t grain) {
  return static_cast<int>(std::clamp<int64_t>(count / grain, 1, MOST_PIECES));
}

template <class Body>
struct Share {
  const Body *body;
  int64_t count;
  int pieces, first, last;
};

template <class Body>
VECTORISED void work(void *argument) {
  Share<Body> share = *static_cast<Share<Body> *>(argument);
  for (int piece = share.first; piece < share.last; piece++) {
    (*share.body)(piece, share.count * piece / share.pieces,
                  share.count * (piece + 1) / share.pieces);
  }
}

// Each thread takes neighbouring pieces, the same ones in every loop, which keeps its cache warm.
template <class Body>
void run(int64_t count, int pieces, const Body &body) {
  int threads = pieces == 1 ? 1 : std::min(pieces, openblas_get_num_threads());
  Share<Body> shares[MOST_PIECES];
  for (int t = 0; t < threads; t++) {
    shares[t] = {&body, count, pieces, pieces * t / threads, pieces * (t + 1) / threads};
  }
  if (threads == 1) {
    work<Body>(shares);
  } else {
    gotoblas_pthread(threads, reinterpret_cast<void *>(&work<Body>), shares, sizeof shares[0]);
  }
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
