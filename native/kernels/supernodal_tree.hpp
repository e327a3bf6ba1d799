// Cuts a supernodal factor's tree into parts that substitution can take side by side.
#pragma once
#include <algorithm>
#include <cstdint>

struct SupernodalPattern {
  int64_t count;
  const int64_t *columns, *patterns, *blocks, *rows;

  int64_t width(int64_t s) const { return columns[s + 1] - columns[s]; }
  int64_t height(int64_t s) const { return patterns[s + 1] - patterns[s]; }

  // The cost of the supernodes before s. A row that is gathered and put back costs a few entries.
  int64_t cost_before(int64_t s) const { return blocks[s] + 4 * patterns[s]; }
};

// Part p is the supernodes from cuts[p] up to cuts[p + 1]. In postorder, only the ancestors of a
// cut depend on an earlier part. These are the trunk, which one thread takes.
struct SupernodalParts {
  static constexpr int MOST = 8;

  int parts = 1;
  int64_t cuts[MOST + 1];
  const int32_t *trunk;  // ascending
  int64_t trunk_count = 0;

  // `marks` has room for 2 l.count. A tree that is not in postorder stays whole.
  SupernodalParts(const SupernodalPattern &l, int wanted, int32_t *marks) : trunk(marks + l.count) {
    cuts[0] = 0, cuts[1] = l.count;
    if (wanted == 1 || !find_first_descendants(l, marks)) return;
    parts = wanted;
    // The trunk lies mostly in the last part, so the second round shares out only the rest.
    int64_t shared = l.cost_before(l.count);
    for (int round = 0; round < 2; round++) shared = l.cost_before(l.count) - cut(l, shared, marks);
  }

 private:
  static bool find_first_descendants(const SupernodalPattern &l, int32_t *first) {
    int32_t *orphans = first + l.count;
    int64_t waiting = 0;
    for (int64_t s = 0; s < l.count; s++) {
      first[s] = s;
      for (; waiting > 0; waiting--) {
        int32_t child = orphans[waiting - 1];
        int64_t parent_column = l.rows[l.patterns[child] + l.width(child)];
        if (parent_column >= l.columns[s + 1]) break;
        if (parent_column < l.columns[s]) return false;
        first[s] = first[child];
      }
      if (l.height(s) > l.width(s)) orphans[waiting++] = s;
    }
    return waiting == 0;
  }

  // Returns the trunk's cost.
  int64_t cut(const SupernodalPattern &l, int64_t shared, int32_t *first) {
    int64_t s = 0, trunk_cost = 0;
    trunk_count = 0;
    for (int p = 0; p < parts; p++) {
      cuts[p] = s;
      for (; s < l.count && (p == parts - 1 || l.cost_before(s) < shared / parts * (p + 1)); s++) {
        if (first[s] >= cuts[p]) continue;
        first[l.count + trunk_count++] = s;
        trunk_cost += l.cost_before(s + 1) - l.cost_before(s);
      }
    }
    cuts[parts] = l.count;
    return trunk_cost;
  }
};
