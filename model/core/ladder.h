// Exact steps for the linear part of a network.
//
// With x' = A x + g(t), and g a quartic through five points of a step, x at those points is a fixed
// linear function of the five slopes. Its weights cost a matrix exponential, so steps come only in
// the lengths of a ladder, each rung twice the one below, and a rung's weights are kept.
#ifndef PB_CORE_LADDER_H
#define PB_CORE_LADDER_H

#include <math.h>

#include "core/network.h"

enum { PB_POINTS = 5, PB_RUNGS = 26 };

// Chebyshev-Lobatto points, as fractions of the step.
#define PB_NEAR_POINT (0.5 - M_SQRT1_2 / 2)
static const double pb_point_time[PB_POINTS] = {0, PB_NEAR_POINT, 0.5, 1 - PB_NEAR_POINT, 1};

// A value at each point after the first.
typedef double pb_quad __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double))));

// A node's move from the start is the sum of weight(0, node, j) * the first slope of node j, and of
// weight(k, node, j) * what slope j at point k has beyond that and beyond A times the move.
static inline size_t pb_weight_at(size_t nodes, size_t point, size_t row, size_t column) {
  return (row * nodes + column) * PB_POINTS + point;
}

// All zero is closed.
typedef struct {
  size_t nodes;
  pb_isa isa;
  pb_time lengths[PB_RUNGS]; // from about 100 ns to 3 s
  pb_matrix matrix;
  uint32_t ready; // a bit for each rung
  pb_quad *weights;
} pb_ladder;

// If `rhythm` (ns) is in the ladder's range, it is the length of a rung, rounded up.
bool pb_ladder_open(pb_ladder *ladder, size_t nodes, double rhythm, pb_isa isa, pb_error *error);
void pb_ladder_close(pb_ladder *ladder);
// True if it is another than before.
bool pb_ladder_set_matrix(pb_ladder *ladder, const pb_matrix matrix);
// For any length. `weights` has room for PB_POINTS * nodes * nodes.
void pb_ladder_compute(const pb_ladder *ladder, pb_time length, pb_quad *weights);

static inline const pb_quad *pb_ladder_weights(pb_ladder *ladder, int rung) {
  pb_quad *weights = ladder->weights + (size_t)rung * PB_POINTS * ladder->nodes * ladder->nodes;
  if (!(ladder->ready >> rung & 1))
    pb_ladder_compute(ladder, ladder->lengths[rung], weights);
  ladder->ready |= UINT32_C(1) << rung;
  return weights;
}

#endif
