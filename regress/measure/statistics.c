#include "measure/statistics.h"

#include <math.h>

// Welford's update, which does not lose a small spread on a large mean.
void pb_statistics_add(pb_statistics *statistics, double value) {
  double deviation = value - statistics->mean;
  statistics->least = statistics->count ? fmin(statistics->least, value) : value;
  statistics->most = statistics->count ? fmax(statistics->most, value) : value;
  statistics->mean += deviation / (double)++statistics->count;
  statistics->squares += deviation * (value - statistics->mean);
}

double pb_statistics_sigma(const pb_statistics *statistics) {
  return statistics->count > 1 ? sqrt(statistics->squares / (double)(statistics->count - 1)) : NAN;
}
