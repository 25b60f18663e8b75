#include "core/linear.h"

#include <math.h>

// Gauss-Jordan with pivoting.
void pb_solve(pb_equations rows, size_t size, double *solution) {
  for (size_t column = 0; column < size; column++) {
    size_t best = column;
    for (size_t row = column + 1; row < size; row++)
      if (fabs(rows[row][column]) > fabs(rows[best][column]))
        best = row;
    for (size_t i = 0; i <= size; i++) {
      double swapped = rows[best][i];
      rows[best][i] = rows[column][i];
      rows[column][i] = swapped;
    }
    for (size_t row = 0; row < size; row++) {
      double factor = row == column ? 0 : rows[row][column] / rows[column][column];
      for (size_t i = column; i <= size; i++)
        rows[row][i] -= factor * rows[column][i];
    }
  }
  for (size_t row = 0; row < size; row++)
    solution[row] = rows[row][size] / rows[row][row];
}
